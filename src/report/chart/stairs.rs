//! A CRC's distance against the length of the message.

use super::canvas::Canvas;
use super::plots::{Plot, Size, decades, wholes};
use gleason_core::crc::Profile;
use gleason_core::{Integer, Spec, sentence};
use std::collections::BTreeMap;
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub profile: Rc<Profile>,
    pub spec: Spec,
}

#[component]
pub fn Stairs(Props { profile, spec }: &Props) -> Html {
    let draw = use_callback(profile.clone(), |width, profile| plot(profile, Size::new(width, false)));
    html! { <Canvas {draw} title="distance against the length" name="profile" spec={spec.clone()} /> }
}

fn plot(profile: &Profile, size: Size) -> Plot {
    let place = |bits: &Integer| (u64::try_from(&bits.0).unwrap_or(u64::MAX) as f64).log10();
    // From the greatest distance down, each with its last length.
    let steps = |bounds: &BTreeMap<usize, Integer>| -> Vec<(usize, Integer)> {
        let bits =
            |distance: &usize| Some((*distance, profile.profile.get(distance).or(bounds.get(distance))?.clone()));
        let mut steps: Vec<_> = profile.words.keys().rev().filter_map(bits).collect();
        steps.dedup_by(|later, earlier| later.1 == earlier.1);
        steps
    };
    let (lower, upper) = (steps(&profile.at_least), steps(&profile.at_most));
    let right = upper.last().map_or(0.0, |(_, bits)| place(bits)) * 1.05 + 0.5;
    let frame = size.frame((0.0, right), (0.0, upper.first().map_or(2, |step| step.0) as f64 + 1.0), 0.0);
    let line = |class, steps: &[(usize, Integer)]| {
        let ends = steps.iter().map(|(distance, bits)| (place(bits), *distance as f64)).chain([(right, 2.0)]);
        let corners =
            ends.scan(0.0, |start, (end, distance)| Some([(std::mem::replace(start, end), distance), (end, distance)]));
        frame.curve(class, corners.flatten())
    };
    let axes = frame.axes(
        (decades(&frame.x, 3.0 * frame.em), html! { "data bits" }),
        (wholes(&frame.y, 1.8 * frame.em), html! { "distance" }),
    );
    let stop = |(distance, bits): &(usize, Integer)| {
        let sign = if profile.profile.contains_key(distance) { "" } else { "at least " };
        (frame.x.at(place(bits)), sentence!["Distance ", distance, " holds up to ", sign, bits, " data bits"])
    };
    Plot {
        size,
        body: html! { <>{ axes }if !profile.finished { { line("dashed", &upper) } }{ line("solid", &lower) }</> },
        stops: lower.iter().map(stop).collect(),
        codes: vec![format!("CRC {}", profile.crc.full)],
        marks: Vec::new(),
        notes: if profile.finished {
            Vec::new()
        } else {
            vec![sentence!["solid: the distance is at least this"], sentence!["dashed: at most this"]]
        },
    }
}
