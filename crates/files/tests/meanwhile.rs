//! What only a caller can stage: things that happen between a test and a write.

use gleason_core::checkpoint::Checkpoint;
use gleason_core::{Request, Runner, Share};
use gleason_files::{Destination, Store, read_all};
use std::fs;
use std::sync::Barrier;

#[test]
fn a_file_that_has_come_meanwhile_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    let both = [Destination::for_certificate(&path, []), Destination::for_script(&path, "gleason-certificate 1")];
    fs::write(&path, "my thesis").unwrap();
    for destination in both {
        assert!(destination.unwrap().write("gleason-certificate 1").unwrap_err().message.contains("left as it is"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "my thesis");
    }
}

#[test]
fn writers_that_save_at_one_moment_lose_nothing() {
    const SHARDS: usize = 4;
    let folder = tempfile::tempdir().unwrap();
    let (path, start) = (folder.path().join("run.json"), Barrier::new(SHARDS));
    let blank = Checkpoint::new(Request::new("eqr:97".parse().unwrap())).unwrap();
    let work = |index| {
        let mut run = blank.clone();
        let mut runner = Runner::new(run.plan().clone(), run.progress(), Share::new(index, SHARDS).unwrap(), 1);
        runner.advance(&|| false).into_iter().for_each(|block| run.record(block).unwrap());
        start.wait();
        Store::new(&path).save(&mut run).unwrap();
    };
    std::thread::scope(|scope| (0..SHARDS).for_each(|index| drop(scope.spawn(move || work(index)))));
    assert!(read_all(&[path]).unwrap().report().finished);
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}
