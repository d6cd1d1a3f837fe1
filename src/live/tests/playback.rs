//! The clock over a finished run.

use super::{session_on, slabs};
use crate::live::Session;

fn play_for(session: &mut Session, tenths_of_a_second: u32) {
    session.play();
    (0..tenths_of_a_second).for_each(|_| session.update(0.1));
}

#[test]
fn a_run_takes_eight_seconds_whatever_its_steps() {
    for tau in ["0.4", "0.001"] {
        let mut session = session_on(&slabs(&[("tau", tau)]));
        play_for(&mut session, 30);
        assert!((session.time() - 0.6).abs() < 1e-9);
        session.set_speed(2.0);
        play_for(&mut session, 27);
        assert_eq!((session.time(), session.is_playing()), (1.6, false));
    }
}

#[test]
fn playback_loops_and_pauses_where_it_is_told() {
    let mut session = session_on(&slabs(&[]));
    session.set_looping(true);
    play_for(&mut session, 90);
    assert!(session.is_playing() && session.cursor() < 0.21);
    session.pause_at(Some(0.333));
    play_for(&mut session, 30);
    assert_eq!((session.cursor(), session.is_playing()), (0.333, false));
}
