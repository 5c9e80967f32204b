//! A link that cannot be read at all.

use super::frame::{Frame, State};
use crate::controls::Refusal;
use crate::link::Link;
use gleason_core::Error;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub error: Error,
}

#[component]
pub fn DamagedLink(Props { error }: &Props) -> Html {
    let link = Link::to_code("");
    html! {
        <Frame state={State::Error} title="Damaged link">
            <h1>{ "This link cannot be read" }</h1>
            <Refusal error={error.clone()} {link} />
        </Frame>
    }
}
