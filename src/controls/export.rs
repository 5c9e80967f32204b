//! Takes a table, a matrix or a checkpoint away.

use super::certificate::CertificateOffer;
use super::fields::{button, choice};
use super::{CopyButton, refusal};
use crate::browser::{files, store::Record};
use crate::hooks::{use_answer, use_link};
use crate::report::exported_rate;
use crate::typeset::abridged;
use gleason_core::Report;
use gleason_core::export::{Format, Remarks, bibtex};
use gleason_core::question;
use std::rc::Rc;
use web_sys::HtmlDetailsElement;
use yew::prelude::*;

const FORMATS: [(&str, &str); 6] =
    [("csv", "CSV"), ("json", "JSON"), ("latex", "LaTeX"), ("sage", "Sage"), ("magma", "Magma"), ("gap", "GAP")];
const PREVIEW_CHARACTERS: usize = 4000;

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
    let (is_open, is_matrix, format) = (use_state_eq(|| false), use_state(|| false), use_state(|| Format::Csv));
    let error_rate = use_link().ok().and_then(|link| exported_rate(&link, report));
    let remarks = Remarks { imported: *imported, error_rate };
    let about = is_open.then(|| (report.code.spec.clone(), (!*is_matrix).then(|| report.clone()), *format, remarks));
    let answer = use_answer(about, |about| {
        let (spec, report, format, remarks) = about.clone()?;
        Some(question::Export(spec, report.as_deref().cloned(), format, remarks))
    });
    let (what, spec) = (if *is_matrix { "matrix" } else { "weights" }, &report.code.spec);
    let (on_what, on_format, on_open) = (is_matrix.setter(), format.setter(), is_open.setter());
    let on_format = move |name: String| name.parse().into_iter().for_each(|format| on_format.set(format));
    let ontoggle = move |event: Event| on_open.set(event.target_unchecked_into::<HtmlDetailsElement>().open());
    let checkpoint = work.clone().map(|work| {
        let name = files::name(spec, "checkpoint.json");
        button(
            "Download the checkpoint",
            "export-checkpoint",
            Callback::from(move |()| {
                files::download(&name, "application/json", &work.snapshot.text.0).ok();
            }),
        )
    });
    html! {
        <details class="export" {ontoggle}>
            <summary>{ "Copy or download" }</summary>
            if *is_open {
                <div class="panel">
                    { choice("What", "what", &[("weights", "weight distribution"), ("matrix", "generator matrix")], what,
                        (move |what: String| on_what.set(what == "matrix")).into()) }
                    { choice("Format", "format", &FORMATS, &format.to_string(), on_format.into()) }
                    if let Some(text) = answer.get() {
                        { download_button("Download", files::name(spec, &format!("{what}.{}", format.extension())), format.media_type(), text.clone()) }
                        <CopyButton label="Copy" action="copy-export" text={text.clone()} />
                        <pre role="group" aria-label="Preview" tabindex="0">
                            { abridged(text, PREVIEW_CHARACTERS) }
                        </pre>
                    }
                    { refusal(answer.error.as_ref()) }
                    if let Some(checkpoint) = checkpoint {
                        <p class="note">{ "A checkpoint holds the work itself. Another browser can open it, and the command line can go on with it." }</p>
                        { checkpoint }
                    }
                    if report.counted().gleason.is_some() { <CertificateOffer report={report.clone()} work={work.clone()} /> }
                    <p class="note">{ "To cite the program:" }</p>
                    <CopyButton label="Copy the BibTeX entry" action="copy-bibtex" text={bibtex()} />
                    <pre class="citation" role="group" aria-label="BibTeX entry" tabindex="0">{ bibtex() }</pre>
                </div>
            }
        </details>
    }
}

fn download_button(label: &str, name: String, media_type: &'static str, text: String) -> Html {
    button(label, "download", Callback::from(move |()| drop(files::download(&name, media_type, &text.as_str().into()))))
}
