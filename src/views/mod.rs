//! One module for each thing that a link can show. Each renders the page's `<main>` through [`frame`].

mod atlas;
mod check;
mod classes;
mod code_frame;
mod compare;
mod damaged_link;
mod distance;
mod enumerators;
mod files;
mod frame;
mod gallery;
mod group;
mod lecture;
mod many_codes;
mod own_count;
mod profile;
mod quantum;
mod verification;
mod weights;
mod welcome;

pub use atlas::AtlasView;
pub use check::CheckView;
pub use classes::ClassesView;
pub use code_frame::is_facet;
pub use compare::CompareView;
pub use damaged_link::DamagedLink;
pub use distance::DistanceView;
pub use enumerators::EnumeratorsView;
pub use files::FilesView;
pub use gallery::GalleryView;
pub use group::GroupView;
pub use profile::ProfileView;
pub use quantum::QuantumView;
pub use weights::WeightsView;
pub use welcome::{papers, welcome};

/// The properties of a view.
#[derive(PartialEq, yew::Properties)]
pub struct Props {
    pub link: crate::link::Link,
}
