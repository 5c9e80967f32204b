//! A CRC's distance against the length of the message.

use super::drawing::{Drawing, Key, Size};
use super::frame::{Axis, Frame, Numbers};
use super::marks::Pen;
use crate::crc::Profile;
use crate::integer::log10;
use crate::{Integer, sentence};
use std::collections::BTreeMap;

impl Drawing {
    /// The staircase of a profile, with a second one above it while that is not finished.
    pub fn of_profile(profile: &Profile, size: Size) -> Self {
        let place = |bits: &Integer| log10(bits.0.magnitude()).unwrap_or(0.0);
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
        let top = upper.first().map_or(2, |step| step.0) as f64 + 1.0;
        let mut frame = Frame::new(
            size,
            Axis { title: sentence!["data bits"], numbers: Numbers::Decades, ends: (0.0, right) },
            Axis { title: sentence!["distance"], numbers: Numbers::Wholes, ends: (0.0, top) },
        );
        let corners = |steps: &[(usize, Integer)]| -> Vec<(f64, f64)> {
            let ends = steps.iter().map(|(distance, bits)| (place(bits), *distance as f64)).chain([(right, 2.0)]);
            let tread = |start: &mut f64, (end, height)| Some([(std::mem::replace(start, end), height), (end, height)]);
            ends.scan(0.0, tread).flatten().collect()
        };
        if !profile.finished {
            frame.curve(Pen::Ceiling, &corners(&upper));
            frame.drawing.notes = vec![
                Key { sample: Pen::Code(0).line(), text: sentence!["the distance is at least this"] },
                Key { sample: Pen::Ceiling.line(), text: sentence!["at most this"] },
            ];
        }
        frame.curve(Pen::Code(0), &corners(&lower));
        for (distance, bits) in &lower {
            let sign = if profile.profile.contains_key(distance) { "" } else { "at least " };
            frame.stop(place(bits), sentence!["Distance ", distance, " holds up to ", sign, bits, " data bits"]);
        }
        frame.drawing.codes.push(Key::remark(sentence![format!("CRC {}", profile.crc.full)]));
        frame.drawing
    }
}
