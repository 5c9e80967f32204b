//! CRCs and their profiles as plain text.

use gleason_core::Integer;
use gleason_core::crc::{Crc, Profile};

pub fn crc(crc: &Crc) -> String {
    let Crc { spec, polynomial, width, data_bits, total_bits, normal, reversed, koopman, .. } = crc;
    let guess = if crc.width_is_guess { "; the width is a guess" } else { "" };
    format!(
        "{spec}\n{polynomial}\nnormal {normal}, reversed {reversed}, Koopman {koopman}\n\
         {data_bits} data bits + {width} check bits = {total_bits}{guess}\n{}",
        names(&crc.names)
    )
}

fn names(names: &[String]) -> String {
    if names.is_empty() { String::new() } else { format!("In the catalogue: {}\n", names.join(", ")) }
}

pub fn profile(profile: &Profile) -> String {
    let crc = &profile.crc;
    let row = |(distance, word): (&usize, &Vec<Integer>)| {
        let (bits, bound) = match profile.profile.get(distance) {
            Some(bits) => (bits.to_string(), String::new()),
            None => (format!("≥ {}", profile.at_least[distance]), format!("≤ {}", profile.at_most[distance])),
        };
        vec![distance.to_string(), bits, bound, word.iter().map(Integer::to_string).collect::<Vec<_>>().join(" ")]
    };
    let header = ["distance", "data bits", "", "exponents of a lighter word"].map(String::from).to_vec();
    format!(
        "{}\nnormal {}, reversed {}, Koopman {}; {} check bits{}\n{}\n\
         The most data bits that have at least each distance\n{}\
         Each word needs one data bit more than the figure beside it. Longer messages have distance 2.\n",
        crc.polynomial,
        crc.normal,
        crc.reversed,
        crc.koopman,
        crc.width,
        if crc.width_is_guess { ", which is a guess" } else { "" },
        names(&crc.names),
        crate::text::table([header].into_iter().chain(profile.words.iter().map(row)).collect(), 3)
    )
}
