//! What counts and congruences prove about a code, for those who judge a table or compare two codes.

pub(crate) mod budget;
pub(crate) mod knowledge;
pub(crate) mod root;
