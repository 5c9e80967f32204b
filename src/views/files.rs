//! Opens checkpoint files, and lists what this browser keeps.

use super::Props;
use super::frame::{Frame, State};
use crate::controls::{CheckpointFiles, KeptList, Opening};
use crate::hooks::navigate;
use crate::link::Link;
use crate::report::layout::section;
use yew::prelude::*;

#[component]
pub fn FilesView(Props { link }: &Props) -> Html {
    let state = use_state_eq(|| State::Idle);
    let setter = state.setter();
    let onchange = move |opening| match opening {
        Opening::Refused(_) => setter.set(State::Error),
        // Once the files are open, the page is on its way to their job.
        Opening::Merging | Opening::Idle => setter.set(State::Running),
    };
    html! {
        <Frame state={*state} title="Checkpoints" link={link.clone()}>
            <h1>{ "Checkpoints" }</h1>
            <p>
                { "Open a checkpoint from another browser or from the command line, or the shards of one job, together or " }
                { "as they arrive. They are merged, every check is run again, and the result is marked as imported." }
            </p>
            <CheckpointFiles label="Drop the files here, or choose them: " onopen={|link: Link| navigate(&link)} {onchange} />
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
