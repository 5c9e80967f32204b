//! Opens checkpoints and certificates, and lists what this browser keeps.

use super::Props;
use super::frame::{Frame, State};
use super::verification::Verification;
use crate::controls::{CheckpointFiles, KeptList, Opening};
use crate::hooks::navigate;
use crate::link::Link;
use crate::report::layout::section;
use yew::prelude::*;

#[component]
pub fn FilesView(Props { link }: &Props) -> Html {
    let state = use_state_eq(|| State::Idle);
    let certificate = use_state(|| None);
    let (onstate, oncertificate) = (state.setter(), certificate.setter());
    let (setter, cleared) = (state.setter(), certificate.setter());
    let onstop = move |()| {
        cleared.set(None);
        setter.set(State::Stopped);
    };
    let (setter, cleared) = (state.setter(), certificate.setter());
    let onchange = move |opening| {
        cleared.set(None);
        match opening {
            Opening::Refused(_) => setter.set(State::Error),
            // Once the files are open, the page is on its way to their job.
            Opening::Merging | Opening::Idle => setter.set(State::Running),
        }
    };
    html! {
        <Frame state={*state} title="Checkpoints" link={link.clone()}>
            <h1>{ "Checkpoints" }</h1>
            <p>
                { "Open a checkpoint from another browser or from the command line, or the shards of one job, together or " }
                { "as they arrive. They are merged, every check is run again, and the result is marked as imported. " }
                { "Or open a certificate, and it is verified." }
            </p>
            <CheckpointFiles label="Drop the files here, or choose them: " onopen={|link: Link| navigate(&link)} {onchange}
                oncertificate={Callback::from(move |file| oncertificate.set(Some(file)))} />
            if let Some(file) = (*certificate).clone() {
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
