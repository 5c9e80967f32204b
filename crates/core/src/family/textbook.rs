//! The names that textbooks give to codes, such as RM(2,5), BCH(63,45) and the (24,12) Golay code.

use crate::algebra::binomial;

/// A spec for such a name, which may still be refused.
pub(super) enum Reading {
    Sure(String),
    /// The name has another reading, or claims a distance, which the spec does not.
    Likely(String),
}

/// `text` is in lower case, without spaces.
pub(super) fn read(text: &str) -> Option<Reading> {
    let (before, rest) = Some(text).filter(|text| text.len() <= 64)?.split_once(['(', '['])?;
    let (inside, after) = rest.split_once([')', ']'])?;
    let numbers: Vec<usize> = inside.split(',').map(|number| number.parse().ok()).collect::<Option<_>>()?;
    let name = [before, after].concat().replace(['-', '–', '_'], "").replace("code", "").replace("extended", "e");
    match (&name[..], &numbers[..]) {
        ("rm" | "reedmuller", &[r, m]) if r <= m => Some(Reading::Sure(format!("rm:{r}:{m}"))),
        ("rm" | "reedmuller", &[m, r]) => Some(Reading::Likely(sized(&name, m, r).unwrap_or(format!("rm:{r}:{m}")))),
        ("hamming" | "qr" | "eqr" | "qdc", &[number]) => Some(Reading::Sure(format!("{name}:{number}"))),
        (_, &[n, k]) => sized(&name, n, k).map(Reading::Sure),
        (_, &[n, k, _]) => sized(&name, n, k).map(Reading::Likely),
        _ => None,
    }
}

/// The [n, k] code of this name.
fn sized(name: &str, n: usize, k: usize) -> Option<String> {
    let checks = n.checked_sub(k).filter(|_| (1..=1 << 20).contains(&n))?;
    let (m, is_even) = (n.ilog2() as usize, n.is_multiple_of(2));
    Some(match name {
        "bch" | "ebch" if is_even => format!("ext(bch:{}:k={k})", n - 1),
        "bch" => format!("bch:{n}:k={k}"),
        "hamming" if (n + 1).is_power_of_two() && checks == m + 1 => format!("hamming:{checks}"),
        "hamming" | "ehamming" if n.is_power_of_two() && checks == m + 1 => format!("ext(hamming:{m})"),
        "golay" if (n, k) == (23, 12) => "qr:23".to_owned(),
        "golay" | "egolay" if (n, k) == (24, 12) => "golay".to_owned(),
        "qr" | "eqr" if n == 2 * k => format!("eqr:{}", n - 1),
        "qr" if n + 1 == 2 * k => format!("qr:{n}"),
        "rm" | "reedmuller" if n.is_power_of_two() => {
            format!("rm:{}:{m}", binomial::volumes(m).iter().position(|dimension| *dimension == k.into())?)
        }
        "polar" | "pac" | "nr" => format!("{name}:{n}:{k}"),
        _ => return None,
    })
}
