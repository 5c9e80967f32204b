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
    /// The last certificate, and the entry of the history where Back finds it again.
    static LAST: RefCell<Option<(String, File)>> = const { RefCell::new(None) };
}

#[component]
pub fn FilesView(Props { link }: &Props) -> Html {
    let certificate = use_state(|| {
        LAST.with_borrow(|last| last.clone().filter(|(entry, _)| Some(entry) == current_entry().as_ref()))
            .map(|(_, file)| file)
    });
    let imports = use_imports();
    let verifying = use_state_eq(|| if certificate.is_some() { State::Running } else { State::Idle });
    let state = match () {
        () if imports.news.is_busy => State::Running,
        () if imports.news.outcomes.iter().any(Result::is_err) => State::Error,
        () => *verifying,
    };
    let (onstate, is_verifying) = (verifying.setter(), *verifying == State::Running);
    let file = (*certificate).clone();
    let show = Callback::from(move |(file, state): (Option<File>, State)| {
        LAST.set(current_entry().zip(file.clone()));
        certificate.set(file);
        verifying.set(state);
    });
    let (oncertificate, onstop) =
        (show.reform(|file| (Some(file), State::Running)), show.reform(|()| (None, State::Stopped)));
    // Leaving the view would end a verification.
    let ondrop = move |()| if is_verifying { imports.stay() } else { show.emit((None, State::Idle)) };
    html! {
        <Frame {state} title="Checkpoints" link={link.clone()}>
            <h1>{ "Checkpoints" }</h1>
            <p>
                { "Open a checkpoint from another browser or from the command line, or the shards of one job, together or " }
                { "as they arrive. They are merged, every check is run again, and the result is marked as imported. " }
                { "Or open a certificate, and it is verified." }
            </p>
            <CheckpointFiles label="Drop the files here, or choose them: " {oncertificate} {ondrop} />
            <ImportNews link={link.clone()} />
            if let Some(file) = file {
                <Verification {file} onstate={move |state| onstate.set(state)} {onstop} />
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
