//! The verdict on a certificate that was dropped on the page.

use super::frame::State;
use crate::controls::fields::button;
use crate::controls::refusal;
use crate::hooks::use_search;
use crate::report::layout::{ruling, section};
use crate::report::{Checks, Distribution, Squeeze};
use gleason_protocol::{FileText, VerifyFile};
use std::rc::Rc;
use web_sys::File;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub file: File,
    pub onstate: Callback<State>,
    pub onstop: Callback<()>,
}

#[component]
pub fn Verification(Props { file, onstate, onstop }: &Props) -> Html {
    let answer = use_search(Some(VerifyFile(FileText(file.into()))), true);
    let state = match (&answer.error, answer.is_final) {
        (Some(_), _) => State::Error,
        (None, true) => State::Done,
        (None, false) => State::Running,
    };
    let onstate = onstate.clone();
    use_effect_with((file.clone(), state), move |&(_, state)| onstate.emit(state));

    let body = match answer.get() {
        _ if answer.error.is_some() => html! { { refusal(answer.error.as_ref()) } },
        Some(verification) => html! {
            <>
                <p>{ "It names the code " }<code>{ verification.code.spec.label() }</code>{ ". Nothing in it was taken on trust." }</p>
                { ruling(&verification.verdict.to_string(), &verification.reason) }
                if let Some(report) = verification.report.as_deref().cloned().map(Rc::new) {
                    <div class="report">
                        <Distribution report={report.clone()} />
                        <Squeeze report={report.clone()} />
                        <Checks {report} />
                    </div>
                }
            </>
        },
        None => {
            let doing = answer.activity.as_ref().map_or("Testing its words", |activity| &activity.doing);
            let done = answer.activity.as_ref().and_then(|activity| activity.done).unwrap_or(0.0);
            html! {
                <p>
                    <span role="status">{ doing }{ "… " }</span>
                    <progress aria-label={doing.to_owned()} value={done.to_string()} />{ " " }
                    { button("Stop", "stop", onstop.clone()) }
                </p>
            }
        }
    };
    section("verification", &format!("The certificate “{}”", file.name()), body)
}
