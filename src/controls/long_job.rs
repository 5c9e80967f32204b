//! What else can be done with a job that is too long to start unasked.

use super::{command_box, command_on};
use crate::link::{Link, WEIGHTS};
use gleason_core::{Method, Request, WeightRange};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub link: Link,
    pub request: Request,
    /// See [`crate::hooks::JobState::shorter`].
    pub shorter: Option<Option<WeightRange>>,
    /// A proved lower bound on the minimum distance.
    pub lower: usize,
}

#[component]
pub fn LongJob(Props { link, request, shorter, lower }: &Props) -> Html {
    let shorter = match shorter {
        None => html! { "Looking for a range of weights that takes about a minute…" },
        Some(None) => html! { "No range of weights can be counted in a minute." },
        Some(Some(range)) if range.last < *lower => {
            html! { "A minute of counting would not reach the lightest words." }
        }
        Some(Some(range)) => html! {
            <>
                { "Or count only " }
                <a data-action="shorter" href={link.clone().with(WEIGHTS, &range.to_string()).to_string()}>
                    { format!("the weights {} to {}", range.first, range.last) }
                </a>
                { ", the widest range that takes at most about a minute." }
            </>
        },
    };
    html! {
        <div class="offers">
            <p>{ shorter }</p>
            <p>{ "On the command line, which is faster, the whole job is" }</p>
            { command_box(&command_line(request)) }
        </div>
    }
}

/// Made from the parsed request, never from the link's own text, since it will be pasted into a shell.
fn command_line(request: &Request) -> String {
    let mut command = command_on("weights", &request.spec);
    if let Some(range) = request.weights {
        command += &format!(" --weights {range}");
    }
    if request.method != Method::default() {
        command += &format!(" --method {}", request.method);
    }
    if let Some(last) = request.congruences_to {
        command += &format!(" --congruences {last}");
    }
    command
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_command_is_safe_to_paste() {
        let command = |fragment| command_line(&Link::parse(fragment).unwrap().request().unwrap());
        assert_eq!(command("#code=EQR:199"), "gleason weights eqr:199");
        assert_eq!(
            command("#code=even(qr:199)&weights=30-40&method=lowest-image"),
            "gleason weights 'even(qr:199)' --weights 30..40 --method lowest-image"
        );
    }
}
