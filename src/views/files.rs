//! Opens checkpoints and certificates, and lists what this browser keeps.

use super::Props;
use super::frame::{Frame, State};
use super::verification::Verification;
use crate::controls::{CheckpointFiles, ImportNews, KeptList};
use crate::hooks::{current_entry, use_imports};
use crate::report::layout::section;
use std::cell::RefCell;
use web_sys::File;
use yew::prelude::*;

thread_local! {
    /// The last certificates, and the entry of the history where Back finds them again.
    static LAST: RefCell<(Option<String>, Vec<File>)> = RefCell::default();
}

fn certificates() -> Vec<File> {
    LAST.with_borrow(|(entry, files)| if *entry == current_entry() { files.clone() } else { Vec::new() })
}

#[component]
pub fn FilesView(Props { link }: &Props) -> Html {
    let (files, imports, update) = (certificates(), use_imports(), use_force_update());
    let verifying = use_state_eq(|| if files.is_empty() { State::Idle } else { State::Running });
    let state = match () {
        () if imports.news.is_busy || *verifying == State::Running => State::Running,
        () if imports.news.outcomes.iter().any(Result::is_err) => State::Error,
        () => *verifying,
    };
    let (onstate, is_verifying) = (verifying.setter(), *verifying == State::Running);
    let show = Callback::from(move |(files, state): (Vec<File>, State)| {
        LAST.set((current_entry(), files));
        verifying.set(state);
        update.force_update();
    });
    let oncertificates = show.reform(|files| ([certificates(), files].concat(), State::Running));
    // Leaving the view would end a verification.
    let ondrop = move |()| if is_verifying { imports.stay() } else { show.emit((Vec::new(), State::Idle)) };
    html! {
        <Frame {state} title="Checkpoints" link={link.clone()}>
            <h1>{ "Checkpoints" }</h1>
            <p>
                { "Open a checkpoint from another browser or from the command line, or the shards of one job, together or " }
                { "as they arrive. They are merged, every check is run again, and the result is marked as imported. " }
                { "Or open certificates, and they are verified." }
            </p>
            <CheckpointFiles label="Drop the files here, or choose them: " {oncertificates} {ondrop} />
            <ImportNews link={link.clone()} />
            if !files.is_empty() {
                <Verification {files} onstate={move |state| onstate.set(state)} />
            }
            { section("kept", "Kept in this browser", html! {
                <>
                    <p>
                        { "The work of every count is kept every few seconds. Open its link again, and the count goes on or " }
                        { "its result is there. To take a checkpoint away, see “Copy or download” above its table." }
                    </p>
                    <KeptList />
                </>
            }) }
        </Frame>
    }
}
