//! The cyclic codes of one length, up to multipliers (Goethals 1966, section 3).

use crate::algebra::factors::{Factors, label_of, odd_part};
use crate::algebra::polynomial::Polynomial;
use crate::count::method::{group_order, rough_cycles_cost};
use crate::count::report::structure::{Factor, describe_factors};
use crate::family::{Cyclic, check_length};
use crate::{Cost, Error, FORMAT, Integer, Method, Report, Request, Result, Spec, Status};
use num_integer::Integer as _;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// The most codes that are sorted into classes. Length 127 has this many.
const MAX_CODES: u64 = 1 << 19;
/// The most classes that are listed.
const MAX_CLASSES: u64 = 1 << 16;

/// One code for each class of cyclic codes under the multipliers x → x^u.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Atlas {
    /// The version of this layout.
    pub format: u32,
    /// The length.
    pub n: usize,
    /// No code of a higher dimension is listed.
    pub max_dimension: usize,
    /// The factors of x^n + 1.
    pub factors: Vec<Factor>,
    /// By dimension, from the zero code up, and then by labels.
    pub codes: Vec<AtlasEntry>,
}

/// A class of codes. It is made without counts: run its request, and record the report.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AtlasEntry {
    /// The code of the class that has the least labels.
    pub spec: Spec,
    /// The labels of its check polynomial, each as often as it divides.
    pub labels: Vec<usize>,
    /// The dimension.
    pub k: usize,
    /// The number of codes in the class.
    pub class_size: usize,
    /// The minimum distance, once counted. The zero code has none.
    pub d: Option<usize>,
    /// The whole distribution without its zeros, once it is exact and checked.
    pub counts: Option<BTreeMap<usize, Integer>>,
    /// The estimated time, which the caller may enter for a class that it does not count.
    pub seconds: Option<f64>,
}

impl Atlas {
    /// Lists the classes of length n, up to a dimension if one is given. It refuses if they are too
    /// many; [`Atlas::largest_dimension`] tells how far it can go.
    pub fn new(n: usize, max_dimension: Option<usize>) -> Result<Self> {
        let largest = Self::largest_dimension(n)?;
        let max_dimension = max_dimension.unwrap_or(n).min(n);
        if max_dimension > largest {
            return Err(Error::new(format!(
                "length {n} has too many cyclic codes to list; set a maximum dimension of {largest} or less"
            )));
        }
        let factors = describe_factors(n, &Factors::new(odd_part(n)), &Polynomial::modulus(n));
        let multipliers = multipliers(odd_part(n));
        let mut codes = Vec::new();
        visit(&factors, max_dimension, &mut Vec::new(), &mut |labels, room| {
            let image = |multiplier: &Vec<usize>| {
                let mut image: Vec<usize> = labels.iter().map(|&j| multiplier[j]).collect();
                image.sort_unstable();
                image
            };
            if multipliers.iter().all(|multiplier| image(multiplier)[..] >= *labels) {
                codes.push(AtlasEntry {
                    spec: Spec::plain(Cyclic::by_labels(n, labels)),
                    labels: labels.to_vec(),
                    k: max_dimension - room,
                    class_size: multipliers.len() / multipliers.iter().filter(|u| image(u) == labels).count(),
                    d: None,
                    counts: None,
                    seconds: None,
                });
            }
        });
        codes.sort_by_key(|entry| entry.k);
        Ok(Self { format: FORMAT, n, max_dimension, factors, codes })
    }

    /// The dimension up to which the classes of length n can be listed; n if all can.
    pub fn largest_dimension(n: usize) -> Result<usize> {
        let odd = odd_part(check_length(n)?);
        // Entry k is the number of codes of dimension k.
        let mut codes = vec![0u64; n + 1];
        codes[0] = 1;
        for degree in
            crate::algebra::factors::labels(odd).into_iter().map(|j| crate::algebra::factors::coset(j, odd).len())
        {
            for k in (1..=n).rev() {
                let smaller = (1..=(n / odd).min(k / degree)).map(|copies| codes[k - copies * degree]);
                codes[k] = smaller.fold(codes[k], u64::saturating_add);
            }
        }
        let most = MAX_CODES.min(MAX_CLASSES * multipliers(odd).len() as u64);
        let totals = codes.iter().scan(0u64, |total, &count| {
            *total = total.saturating_add(count);
            Some(*total)
        });
        Ok(totals.take_while(|&total| total <= most).count() - 1)
    }

    /// A rough price of counting one entry, found at once. Its [`Plan`](crate::Plan) has a closer one.
    pub fn cost(&self, entry: &AtlasEntry) -> Cost {
        let (n, k) = (self.n, entry.k);
        let is_counted = |factor: &&Factor| {
            let copies = entry.labels.iter().filter(|&&j| j == factor.label).count();
            if 2 * k <= n { copies > 0 } else { copies < factor.multiplicity }
        };
        let counted = || self.factors.iter().filter(is_counted);
        let order = group_order(counted().map(|factor| factor.cycle_length), n % 2 == 1);
        let leading = counted().map(|factor| (factor.cycle_length, factor.degree)).max().unwrap_or((1, 0));
        rough_cycles_cost(n, k.min(n - k), order, leading)
    }
}

impl AtlasEntry {
    /// The request that counts it.
    pub fn request(&self) -> Request {
        Request { method: Method::Cycles, ..Request::new(self.spec.clone()) }
    }

    /// Takes the counts from a report on this code, if it has the whole distribution, exact and
    /// checked. Returns whether it did.
    pub fn record(&mut self, report: &Report) -> bool {
        let is_whole =
            report.weights.len() == report.code.n + 1 && report.weights.iter().all(|row| row.status == Status::Exact);
        let is_usable = is_whole && report.passed() && report.code.spec == self.spec;
        if is_usable {
            let counts = report.weights.iter().filter_map(|row| Some((row.w, row.count.clone()?)));
            self.counts = Some(counts.filter(|(_, count)| *count != Integer::default()).collect());
            (self.d, self.seconds) = (report.d, None);
        }
        is_usable
    }
}

/// Each different way in which a multiplier permutes the labels, indexed by label.
fn multipliers(odd: usize) -> Vec<Vec<usize>> {
    let label: Vec<usize> = (0..odd).map(|j| label_of(j, odd)).collect();
    let units: BTreeSet<usize> = (0..odd).filter(|u| u.gcd(&odd) == 1).map(|u| label[u]).collect();
    units.into_iter().map(|u| (0..odd).map(|j| label[u * j % odd]).collect()).collect()
}

/// Reports `labels` and all its continuations within `room` more dimensions.
fn visit(factors: &[Factor], room: usize, labels: &mut Vec<usize>, report: &mut impl FnMut(&[usize], usize)) {
    report(labels, room);
    for (i, factor) in factors.iter().enumerate().filter(|(_, factor)| factor.degree <= room) {
        let most = factor.multiplicity.min(room / factor.degree);
        for copies in 1..=most {
            labels.push(factor.label);
            visit(&factors[i + 1..], room - copies * factor.degree, labels, report);
        }
        labels.truncate(labels.len() - most);
    }
}
