//! What a window needs on X11 and Wayland. Without some of it winit would panic, or not say which.

use super::launch::WindowError;

/// A library's name, its Debian package, and whether it loads.
type Library = (&'static str, &'static str, fn() -> bool);

/// Both kinds of display need the first.
const LIBRARIES: [Library; 6] = [
    ("libxkbcommon", "libxkbcommon0", || {
        xkbcommon_dl::xkbcommon_option().is_some()
    }),
    ("libxkbcommon-x11", "libxkbcommon-x11-0", || {
        xkbcommon_dl::x11::xkbcommon_x11_option().is_some()
    }),
    ("libX11", "libx11-6", || x11_dl::xlib::Xlib::open().is_ok()),
    ("libX11-xcb", "libx11-xcb1", || {
        x11_dl::xlib_xcb::Xlib_xcb::open().is_ok()
    }),
    ("libXcursor", "libxcursor1", || {
        x11_dl::xcursor::Xcursor::open().is_ok()
    }),
    ("libXi", "libxi6", || {
        x11_dl::xinput2::XInput2::open().is_ok()
    }),
];

pub fn check_system() -> Result<(), WindowError> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET") {
        require(&LIBRARIES[..1])
    } else if is_set("DISPLAY") {
        require(&LIBRARIES)
    } else {
        Err(WindowError::NoDisplay)
    }
}

fn require(libraries: &[Library]) -> Result<(), WindowError> {
    let missing = libraries.iter().filter(|(.., loads)| !loads());
    let (libraries, packages): (Vec<_>, Vec<_>) = missing.map(|it| (it.0, it.1)).unzip();
    if libraries.is_empty() {
        return Ok(());
    }
    Err(WindowError::MissingLibraries {
        libraries: libraries.join(", "),
        packages: packages.join(" "),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_message_names_what_is_missing_and_its_packages() {
        let libraries: [Library; 3] = [
            ("libA", "a1", || false),
            ("libB", "b2", || true),
            ("libC", "c3", || false),
        ];
        let message = require(&libraries).unwrap_err().to_string();
        assert!(message.contains("without libA, libC.") && message.contains("apt install a1 c3."));
        assert!(require(&libraries[1..2]).is_ok());
    }
}
