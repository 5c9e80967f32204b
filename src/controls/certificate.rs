//! Offers a certificate for download, where a squeeze can give one.

use super::fields::stop_or_go;
use super::refusal;
use crate::browser::{files, store::Record};
use crate::hooks::use_answer;
use gleason_core::certificate::Certificate;
use gleason_core::{Method, Report, Request, describe_duration};
use gleason_protocol::{CertificateFile, EstimateJob};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub report: Rc<Report>,
    pub work: Option<Rc<Record>>,
}

#[component]
pub fn CertificateOffer(Props { report, work }: &Props) -> Html {
    let counted = report.counted();
    let request = Certificate::request(&Request::new(counted.code.spec.clone()));
    let estimate = use_answer(request.clone(), |request| Some(EstimateJob { of: request.clone(), sample: None }));
    let is_at_hand = report.finished && report.method == Method::Squeeze && counted.squeeze.is_some() && work.is_some();

    let wanted = use_state(|| None);
    let is_wanted = wanted.as_ref() == Some(&request);
    let answer = use_answer(is_wanted.then(|| request.clone()), |request| {
        let work = work.as_ref().filter(|_| is_at_hand).map(|work| work.snapshot.text.clone());
        Some(CertificateFile(request.clone()?.spec, work))
    });
    let (done, name, setter) = (answer.clone(), files::name(&request.spec, "certificate.txt"), wanted.setter());
    use_effect_with(answer.is_final, move |_| {
        if let Some(text) = done.get() {
            files::download(&name, "text/plain", &text.0).ok();
            setter.set(None);
        }
    });

    let Some(estimate) = estimate.get() else { return Html::default() };
    let is_busy = is_wanted && !answer.is_final;
    let toggle = Callback::from(move |()| wanted.set((!is_busy).then(|| request.clone())));
    html! {
        <>
            <p class="note">
                { "A certificate lists one word for each light orbit of " }<code>{ counted.code.spec.label() }</code>
                { ". With it, anyone can prove the whole table: drop it on Checkpoints, or run " }<code>{ "gleason verify" }</code>{ ". " }
                if !is_at_hand { { format!("Finding the orbits takes {}.", describe_duration(estimate.seconds)) } }
            </p>
            { stop_or_go(if is_busy { "Stop making the certificate" } else { "Download a certificate" }, "export-certificate", toggle) }
            { refusal(answer.error.as_ref()) }
        </>
    }
}
