//! The verdicts on certificates that were dropped on the page, one after the other.

use super::frame::State;
use crate::controls::refusal;
use crate::hooks::{use_brake, use_search};
use crate::report::layout::{ruling, section};
use crate::report::{Checks, Distribution, Squeeze};
use gleason_protocol::{FileText, VerifyFile};
use std::rc::Rc;
use web_sys::File;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// At least one.
    pub files: Vec<File>,
    pub onstate: Callback<State>,
}

#[component]
pub fn Verification(Props { files, onstate }: &Props) -> Html {
    let (file, rest) = (&files[0], &files[1..]);
    let brake = use_brake(file.clone());
    let answer = use_search(Some(VerifyFile(FileText(file.into()))), !brake.is_on);
    let state = State::of_answer(&answer, answer.error.as_ref(), brake.is_on);
    // The last one that has begun speaks for all.
    let (hands_on, tell) = (answer.is_final && !rest.is_empty(), onstate.clone());
    use_effect_with((file.clone(), state, hands_on), move |&(_, state, hands_on)| {
        if !hands_on {
            tell.emit(state);
        }
    });
    let onstate = onstate.reform(move |later| if later == State::Done { state } else { later });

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
                <>
                    { brake.status(&format!("{doing}…")) }
                    <p>
                        if !brake.is_on { <progress aria-label={doing.to_owned()} value={done.to_string()} /> }
                        if !rest.is_empty() { { format!(" Then {} more.", rest.len()) } }
                    </p>
                </>
            }
        }
    };
    html! {
        <>
            { section("verification", &format!("The certificate “{}”", file.name()), body) }
            if hands_on { <Verification files={rest.to_vec()} {onstate} /> }
        </>
    }
}
