//! The images of the scanned sets under the group, and the test that counts each orbit once.

use crate::algebra::Bits;
use crate::algebra::words::{DistinctWords, Words, overlap};
use crate::code::Classes;
use crate::group::Permutation;
use crate::method::sieve::Rule;
use crate::tally::{Tally, WORDS};
use std::sync::{Arc, Mutex, OnceLock};

/// The bits that are moved in one step of listing the images.
const STEP_BITS: usize = 1 << 21;

/// The images of one set. They are listed when a block first needs them, a step at a time.
pub(super) struct Masks {
    generators: Vec<Permutation>,
    /// Those so far, and how many of them have been moved by each generator.
    growing: Mutex<Option<(DistinctWords, usize)>>,
    all: OnceLock<Words>,
}

impl Masks {
    pub fn new(n: usize, set: &[usize], generators: &[Permutation]) -> Self {
        let mut first = DistinctWords::new(n);
        first.insert(Bits::from_support(n, set.iter().copied()).limbs());
        Self { generators: generators.to_vec(), growing: Mutex::new(Some((first, 0))), all: OnceLock::new() }
    }

    /// Takes a step unless all are listed, and says whether they were.
    fn grow(&self) -> bool {
        let mut growing = self.growing.lock().expect("no holder of the lock panics");
        let Some((masks, moved)) = &mut *growing else { return true };
        let mut image = vec![0; masks.words().width()];
        for _ in 0..STEP_BITS / masks.words().length() {
            if *moved == masks.words().len() {
                self.all.get_or_init(|| masks.words().clone());
                *growing = None;
                break;
            }
            for generator in &self.generators {
                generator.move_into(masks.words().get(*moved), &mut image);
                masks.insert(&image);
            }
            *moved += 1;
        }
        false
    }

    #[inline(always)]
    fn all(&self) -> &Words {
        self.all.get().expect("a block waits for the masks")
    }
}

/// A hit is lowest if no earlier stage meets its orbit. If t of the M masks give it its own level, it stands for
/// M/t words.
#[derive(Clone)]
pub(super) struct Lowest {
    pub heaviest: usize,
    pub level: usize,
    pub own: Arc<Masks>,
    /// The other side, and how many of its levels came earlier, if any did.
    pub other: Option<(Arc<Masks>, usize)>,
    pub classes: Option<Classes>,
}

impl Rule for Lowest {
    #[inline(always)]
    fn multiplicity(&self, word: &[u64], weight: usize, tally: &mut Tally) -> u64 {
        if weight > self.heaviest {
            return 0;
        }
        let mut ties = 0;
        for mask in self.own.all().iter() {
            let level = overlap(word, mask);
            if level < self.level {
                return 0;
            }
            ties += u32::from(level == self.level);
        }
        if let Some((other, levels)) = &self.other {
            for mask in other.all().iter() {
                if overlap(word, mask) < *levels {
                    return 0;
                }
            }
        }
        let class = self.classes.as_ref().map_or(WORDS, |classes| classes.of(word));
        tally.add(class, weight, self.own.all().len() as u128, ties);
        tally.list(word);
        0
    }
}

impl Lowest {
    /// Takes a step towards all masks, unless they are there.
    pub fn is_ready(&self) -> bool {
        self.own.grow() && self.other.iter().all(|(masks, _)| masks.grow())
    }
}
