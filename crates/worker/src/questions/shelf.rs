//! Work that outlives its question, so that Stop and Back lose none of it.

use gleason_core::Result;
use std::cell::RefCell;
use std::rc::Rc;

/// More would take memory from the job.
const KEPT: usize = 3;

/// The last few things of one kind that were asked for.
pub struct Shelf<K, V>(RefCell<Vec<(K, Rc<RefCell<V>>)>>);

impl<K: PartialEq, V> Shelf<K, V> {
    pub const fn new() -> Self {
        Self(RefCell::new(Vec::new()))
    }

    /// The work under a key, which `begin` makes if there is none.
    pub fn fetch(&self, key: K, begin: impl FnOnce() -> Result<V>) -> Result<Rc<RefCell<V>>> {
        let mut all = self.0.borrow_mut();
        let work = match all.iter().position(|(of, _)| *of == key) {
            Some(place) => all.remove(place).1,
            None => Rc::new(begin()?.into()),
        };
        all.truncate(KEPT - 1);
        all.insert(0, (key, work.clone()));
        Ok(work)
    }

    /// For work that is done: the page keeps its answer.
    pub fn remove(&self, work: &Rc<RefCell<V>>) {
        self.0.borrow_mut().retain(|(_, other)| !Rc::ptr_eq(other, work));
    }
}
