//! Takes a report's table, its matrix or its checkpoint away.

use super::certificate::CertificateOffer;
use super::{CopyButton, Offer, Takeaway};
use crate::browser::{files, store::Record};
use crate::hooks::use_link;
use crate::report::exported_rate;
use gleason_core::export::{Exportable, Format, Remarks, bibtex};
use gleason_core::question;
use gleason_core::{Report, ShadowReport};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub report: Rc<Report>,
    /// The work behind the report.
    pub work: Option<Rc<Record>>,
    #[prop_or_default]
    pub imported: bool,
}

#[component]
pub fn Export(Props { report, work, imported }: &Props) -> Html {
    let error_rate = use_link().ok().and_then(|link| exported_rate(&link, report));
    let (remarks, spec) = (Remarks { imported: *imported, error_rate }, &report.code.spec);
    let offer = |name, title, has_counts: bool| {
        let report = report.clone();
        Offer::asked(name, title, &Format::ALL, move |format| {
            question::Export(report.code.spec.clone(), has_counts.then(|| (*report).clone()), format, remarks)
        })
    };
    let mut offers = vec![offer("weights", "weight distribution", true), offer("matrix", "generator matrix", false)];
    if report.shadow.is_some() && report.weights.len() > report.code.n {
        let report = report.clone();
        let ask = move |format| question::ExportShadow((*report).clone(), format, remarks.imported);
        offers.push(Offer::asked("shadow", "shadow and family", ShadowReport::FORMATS, ask));
    }
    let (name, kept) = (files::name(spec, "checkpoint.json"), work.clone());
    let save =
        move |_| kept.iter().for_each(|work| drop(files::download(&name, "application/json", &work.snapshot.text.0)));
    html! {
        <Takeaway stem={files::name(spec, "")} {offers}>
            <p class="note">{ "A checkpoint holds the work itself. Another browser can open it, and the command line can go on with it." }</p>
            <button type="button" data-action="export-checkpoint" disabled={work.is_none()} onclick={save}>{ "Download the checkpoint" }</button>
            if report.counted().gleason.is_some() { <CertificateOffer report={report.clone()} work={work.clone()} /> }
            <p class="note">{ "To cite the program:" }</p>
            <CopyButton label="Copy the BibTeX entry" action="copy-bibtex" text={bibtex()} />
            <pre class="citation" role="group" aria-label="BibTeX entry" tabindex="0">{ bibtex() }</pre>
        </Takeaway>
    }
}
