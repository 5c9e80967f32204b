//! Cyclic codes, by a polynomial or by Goethals's labels, and narrow-sense BCH codes.

use super::entry::parameter;
use super::fields::{fields, length, number, polynomial};
use super::multiples::multiples;
use super::{Definition, FamilyEntry};
use crate::algebra::factors::{Factors, coset, label_of, labels, odd_part};
use crate::algebra::polynomial::Polynomial;
use crate::error::{Error, Result, quoted};
use crate::group::{KnownGroup, symmetries};
use crate::sentence;
use crate::{Code, Spec};
use std::fmt;

pub(super) const FAMILY: Definition = Definition {
    entry: FamilyEntry {
        keyword: "cyclic",
        title: "Cyclic",
        pattern: "cyclic:N:g=POLY",
        summary: "a cyclic code; h=POLY gives its check polynomial, and h=f1,f5 that by Goethals's labels",
        parameters: &[parameter("Length", "15"), parameter("Polynomial", "h=f1,f5")],
        codes: 0,
        read: |rest, _| Cyclic::parse(rest).map(Spec::plain),
    },
    build: |spec, _| Ok(Cyclic::parse(spec.rest())?.build(spec)),
};

pub(super) const BCH: Definition = Definition {
    entry: FamilyEntry {
        keyword: "bch",
        title: "BCH",
        pattern: "bch:N:D",
        summary: "the narrow-sense BCH code of designed distance D; k=K in its place gives the dimension",
        parameters: &[parameter("Length", "63"), parameter("Designed distance", "11")],
        codes: 0,
        read: |rest, _| Bch::parse(rest).map(Spec::plain),
    },
    build: |spec, _| Ok(Bch::parse(spec.rest())?.build(spec)),
};

/// `cyclic:N:g=…` or `cyclic:N:h=…`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cyclic {
    n: usize,
    /// Whether the divisor is the check polynomial, not the generator.
    is_check: bool,
    divisor: Divisor,
}

/// A divisor of x^n + 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Divisor {
    Polynomial(Polynomial),
    /// Labels modulo the odd part of n, in increasing order, each as often as it divides.
    Labels(Vec<usize>),
}

impl Cyclic {
    /// The code whose check polynomial has these labels, which are valid and in increasing order.
    pub fn by_labels(n: usize, labels: &[usize]) -> Self {
        let divisor =
            if labels.is_empty() { Divisor::Polynomial(Polynomial::one()) } else { Divisor::Labels(labels.to_vec()) };
        Self { n, is_check: true, divisor }
    }

    fn parse(rest: &str) -> Result<Self> {
        let [n, definition] =
            fields(rest, "cyclic:N:g=POLY, cyclic:N:h=POLY or cyclic:N:h=f1,f5", "cyclic:15:h=f1,f5")?;
        let n = length(n)?;
        let Some((side @ ("g" | "h"), text)) = definition.split_once('=') else {
            let error =
                Error::syntax("say which polynomial this is: g= for the generator, h= for the check polynomial");
            let readings = ["g", "h"].into_iter().filter(|_| !definition.contains('='));
            let valid = readings.filter_map(|side| Self::parse(&format!(":{n}:{side}={definition}")).ok());
            return Err(valid.fold(error, Error::suggest_code));
        };
        let is_check = side == "h";
        if text.starts_with('f') {
            return Ok(Self { n, is_check, divisor: Divisor::Labels(parse_labels(text, n, side)?) });
        }
        let divisor = polynomial(text, |prefix| format!("cyclic:{n}:{side}={prefix}{text}"))?;
        if !divisor.divides(&Polynomial::modulus(n)) {
            let error =
                Error::value(format!("{} does not divide x^{n}+1, so it gives no cyclic code", divisor.brief()));
            let is_crc = !is_check && !divisor.is_zero() && divisor.degree() < n;
            return Err(if is_crc { error.suggest_code(format!("poly:{n}:{}", divisor.hex())) } else { error });
        }
        Ok(Self { n, is_check, divisor: Divisor::Polynomial(divisor) })
    }

    pub fn build(&self, spec: Spec) -> Code {
        let (divisor, written) = match &self.divisor {
            Divisor::Polynomial(divisor) => (divisor.clone(), divisor.brief()),
            Divisor::Labels(labels) => {
                let factors = Factors::new(odd_part(self.n));
                (
                    labels.iter().fold(Polynomial::one(), |product, &j| &product * &factors.get(j)),
                    sentence![join(labels, "·")],
                )
            }
        };
        let (generator, role) =
            if self.is_check { (&Polynomial::modulus(self.n) / &divisor, "check") } else { (divisor, "generator") };
        Code::from_matrix(
            spec,
            sentence!["cyclic code with ", role, " polynomial ", written],
            multiples(&generator, self.n),
        )
    }
}

fn join(labels: &[usize], separator: &str) -> String {
    labels.iter().map(|j| format!("f{j}")).collect::<Vec<_>>().join(separator)
}

fn parse_labels(text: &str, n: usize, side: &str) -> Result<Vec<usize>> {
    let (odd, all) = (odd_part(n), labels(odd_part(n)));
    let mut chosen = Vec::new();
    for label in text.split('f').skip(1).take(n + 1) {
        let digits = label.strip_suffix([',', '*', '·']).unwrap_or(label).trim_start_matches('_');
        let j = number(digits, "number after f")?;
        if j >= odd {
            let (shown, more) = (join(&all[..all.len().min(20)], ", "), if all.len() > 20 { ", …" } else { "" });
            let label = quoted(&format!("f{digits}"));
            return Err(Error::value(format!("x^{n}+1 has no factor {label}; its factors are {shown}{more}")));
        }
        chosen.push(j);
    }
    chosen.sort_unstable();
    if let Some(&j) = chosen.iter().find(|j| all.binary_search(j).is_err()) {
        let mut least: Vec<usize> = chosen.iter().map(|&j| label_of(j, odd)).collect();
        least.sort_unstable();
        least.dedup();
        let cause = format!("f{j} is not a label for length {n}: that factor is called f{}", label_of(j, odd));
        return Err(Error::value(cause).suggest_code(format!("cyclic:{n}:{side}={}", join(&least, ","))));
    }
    if let Some(run) = chosen.chunk_by(|a, b| a == b).find(|run| run.len() > n / odd) {
        let most = if n == odd { "once".to_owned() } else { format!("{} times", n / odd) };
        return Err(Error::value(format!("f{} is named {} times, but divides x^{n}+1 only {most}", run[0], run.len())));
    }
    Ok(chosen)
}

impl fmt::Display for Cyclic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let divisor = match &self.divisor {
            Divisor::Polynomial(divisor) => divisor.hex(),
            Divisor::Labels(labels) => join(labels, ","),
        };
        write!(f, "cyclic:{}:{}={divisor}", self.n, if self.is_check { 'h' } else { 'g' })
    }
}

/// `bch:N:D`, whose zeros are α, …, α^(D−1) and their conjugates.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bch {
    pub n: usize,
    pub designed: usize,
}

impl Bch {
    fn parse(rest: &str) -> Result<Self> {
        let [n, designed] =
            fields(rest, "bch:N:D or bch:N:k=K, with the designed distance or the dimension", "bch:31:7")?;
        if let Some(k) = designed.strip_prefix("k=") {
            return Self::of_dimension(length(n)?, number(k, "dimension")?);
        }
        let (n, designed) = (length(n)?, number(designed, "designed distance")?);
        if n % 2 == 0 {
            let shorter = Self { n: n - 1, designed: (designed - designed.min(1)).clamp(1, n - 1) };
            let shorter = Self { designed: shorter.designed | 1, ..shorter };
            return Err(Self::even(n).suggest_code(format!("ext({shorter})")));
        }
        if !(1..=n).contains(&designed) {
            return Err(Error::value(format!("the designed distance must be from 1 to the length, {n}"))
                .suggest_code(Self { n, designed: designed.clamp(1, n) }));
        }
        Ok(Self { n, designed })
    }

    /// With the greatest designed distance that gives this dimension.
    fn of_dimension(n: usize, k: usize) -> Result<Self> {
        let odd = n - 1 + n % 2;
        let designs = labels(odd).into_iter().skip(1).chain([odd]);
        let dimension = |left: &mut usize, designed: usize| {
            Some((designed, std::mem::replace(left, *left - coset(designed % odd, odd).len())))
        };
        let all: Vec<(usize, usize)> = designs.scan(odd, dimension).collect();
        let below = all.iter().find(|&&(_, own)| own <= k);
        let above = all.iter().rfind(|&&(_, own)| own >= k).filter(|&above| Some(above) != below);
        let nearest = below.into_iter().chain(above).map(|(_, k)| format!("bch:{odd}:k={k}"));
        match below {
            _ if n != odd => Err(nearest.map(|spec| format!("ext({spec})")).fold(Self::even(n), Error::suggest_code)),
            Some(&(designed, own)) if own == k => Ok(Self { n, designed }),
            _ => {
                let error = Error::value(format!("no narrow-sense BCH code of length {n} has this dimension"));
                Err(nearest.fold(error, Error::suggest_code))
            }
        }
    }

    fn even(n: usize) -> Error {
        Error::value(format!("a binary BCH code has odd length, and {n} is even"))
    }

    pub fn build(&self, spec: Spec) -> Code {
        let Self { n, designed } = *self;
        let zeros: Vec<usize> = labels(n).into_iter().filter(|j| (1..designed).contains(j)).collect();
        let bose = (designed..n).find(|&j| label_of(j, n) >= designed).unwrap_or(n);
        let also =
            if bose > designed { format!(", which is also that of designed distance {bose}") } else { String::new() };
        let name = format!("narrow-sense BCH code of designed distance {designed}{also}");
        let mut code = Code::from_matrix(spec, name, multiples(&Factors::new(n).product(&zeros), n));
        // If the zeros are all exponents with up to so many ones, it is a punctured Reed–Muller code.
        let most_ones = zeros.iter().map(|j| j.count_ones()).max();
        let is_rest_heavier = (bose..n).all(|j| label_of(j, n) < designed || Some(j.count_ones()) > most_ones);
        let linear = (n >= 7 && (n + 1).is_power_of_two() && is_rest_heavier).then(|| symmetries::transvection(n));
        code.group = KnownGroup::new(symmetries::cyclic(n, 2).into_iter().chain(linear));
        code
    }
}

impl fmt::Display for Bch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "bch:{}:{}", self.n, self.designed)
    }
}
