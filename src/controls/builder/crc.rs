//! A CRC in any of its notations, with the polynomial that was understood.

use super::{Props, submit, use_lasting_field};
use crate::controls::fields::{Select, choice, form, input};
use crate::link::{WEIGHTS, whole_number};
use crate::typeset::{capitalised, prose};
use gleason_core::crc::{CatalogueEntry, Crc, CrcLength, catalogue, quick_range};
use gleason_core::{Result, WeightRange};
use yew::prelude::*;

const NOTATIONS: [(&str, &str); 4] =
    [("normal", "normal"), ("reversed", "reversed"), ("koopman", "Koopman"), ("full", "all terms")];

#[component]
pub fn CrcForm(props: &Props) -> Html {
    let given = match (props.submitted(), props.current_parts().as_deref()) {
        (Some(fields), _) => fields.map(Some),
        (_, Some(&[bits, polynomial])) => [polynomial, "full", "", bits, "total"].map(|text| Some(text.to_owned())),
        _ => Default::default(),
    };
    let (text, on_text) = use_lasting_field("crc polynomial", given[0].as_deref(), "0x8005");
    let (notation, on_notation) = use_lasting_field("crc notation", given[1].as_deref(), "normal");
    let (width, on_width) = use_lasting_field("crc width", given[2].as_deref(), "");
    let (bits, on_bits) = use_lasting_field("crc bits", given[3].as_deref(), "48");
    let (counted, on_counted) = use_lasting_field("crc counting", given[4].as_deref(), "data");
    let typed = [text, notation, width, bits, counted];
    let [text, notation, width, bits, counted] = &typed;
    let crc = read(&typed);
    let named = |entry: &CatalogueEntry| (entry.name(), entry.name());
    let options: Vec<_> =
        [(String::new(), "choose…".to_owned())].into_iter().chain(catalogue().iter().map(named)).collect();
    let value = if options.iter().any(|(name, _)| name == text) { text.clone() } else { String::new() };
    let (to_text, to_width) = (on_text.clone(), on_width.clone());
    let onchange = move |name: String| {
        to_text.emit(name);
        to_width.emit(String::new());
    };
    let fields = html! {
        <>
            <Select label="From the catalogue" name="catalogue" {options} {value} {onchange} />
            { input("Polynomial or name", "polynomial", text, on_text) }
            { choice("Notation", "notation", &NOTATIONS, notation, on_notation) }
            { input("Width, if unclear", "width", width, on_width) }
            { input("Bits", "bits", bits, on_bits) }
            { choice("Counting", "counting", &[("data", "data bits"), ("total", "total bits")], counted, on_counted) }
            <p role="status" class="reading">
                { crc.as_ref().map_or_else(|error| html! { <>{ capitalised(&error.message) }{ "." }</> }, understood) }
            </p>
        </>
    };
    let link = props.link.clone();
    let onsubmit = move |()| {
        if let Ok(crc) = &crc {
            // A long message has no whole distribution in reach.
            let quick = quick_range(&crc.spec)
                .filter(|_| link.get(WEIGHTS).is_none_or(|range| range.parse::<WeightRange>().is_err()));
            let link = quick.map_or_else(|| link.clone(), |range| link.clone().with(WEIGHTS, &range.to_string()));
            submit(&link, &crc.spec.to_string(), &typed);
        }
    };
    form("The CRC", ("build", "Use this code"), fields, onsubmit.into())
}

fn read([text, notation, width, bits, counted]: &[String; 5]) -> Result<Crc> {
    let width = (!width.trim().is_empty()).then(|| whole_number("width", width)).transpose()?;
    let bits = whole_number("number of bits", bits)?;
    Crc::new(
        text,
        notation.parse()?,
        width,
        if counted == "data" { CrcLength::Data(bits) } else { CrcLength::Total(bits) },
    )
}

fn understood(crc: &Crc) -> Html {
    let Crc { width, data_bits, total_bits, normal, reversed, koopman, .. } = crc;
    html! {
        <>
            { "Understood as " }<b data-polynomial={crc.polynomial.clone()}>{ prose(&crc.sentence()) }</b>
            { format!(" (normal {normal}, reversed {reversed}, Koopman {koopman}), ") }
            { format!("on {data_bits} data bits and {width} check bits, {total_bits} in all.") }
            { for crc.notes.iter().map(|note| html! { <>{ " " }<b>{ note }</b></> }) }
            if !crc.names.is_empty() && !crc.width_is_guess { { format!(" In the catalogue: {}.", crc.names.join(", ")) } }
        </>
    }
}
