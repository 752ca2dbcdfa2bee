//! The HTML report, in a real browser.

use serde_json::json;

use crate::browser::Browser;
use crate::harness::Folder;
use crate::pictures::{ISLES, MATRIX};
use crate::words::EQUATOR;
use crate::{routes, timetables};

const PICTURE: &str = "byId('map').toDataURL()";
const SECTIONS: &str =
    "[...document.querySelectorAll('section:not([hidden])')].map(part => part.id)";

/// One browser serves every case, since starting it takes longer than they do.
#[test]
fn the_report_works_in_a_browser() {
    let Some(mut browser) = Browser::start() else { return };
    let cases = [
        zooms_and_switches_views,
        keeps_one_clock,
        shows_names_as_text,
        needs_no_coordinates,
        words_its_lengths,
        shows_each_kind,
        shows_a_timetable,
    ];
    for case in cases {
        case(&mut browser, &Folder::new());
        assert!(browser.noise().is_empty(), "{:#?}", browser.noise());
    }
    browser.eval("new Promise(done => Object.assign(new Image(), {onerror: () => done(), src: 'absent.png'}))");
    assert!(!browser.noise().is_empty(), "a stray request would go unnoticed");
}

fn zooms_and_switches_views(browser: &mut Browser, folder: &Folder) {
    folder.run("solve board.tsp --bound -o a.html").exits(0);
    browser.open(&folder.path("a.html"));
    assert_eq!(browser.eval(SECTIONS), json!(["viewer", "stops", "progress", "agreement"]));
    assert_eq!(browser.eval("document.body.innerText.includes('no tour is shorter')"), true);
    let mut pictures = vec![browser.eval(PICTURE)];
    let mut expect_change = |browser: &mut Browser, action: &str| {
        browser.eval(action);
        let picture = browser.eval(PICTURE);
        assert!(!pictures.contains(&picture), "{action} showed nothing new");
        pictures.push(picture);
    };
    expect_change(browser, "byId('zoom-in').click()");
    expect_change(browser, "byId('map').dispatchEvent(new WheelEvent('wheel', {deltaY: 200}))");
    for (kind, x) in [("mousePressed", 300), ("mouseMoved", 340), ("mouseReleased", 340)] {
        let event = json!({"type": kind, "x": x, "y": 400, "button": "left"});
        browser.call("Input.dispatchMouseEvent", event);
    }
    expect_change(browser, "'dragging'");
    for view in ["agreement", "compare", "bubbles"] {
        expect_change(browser, &format!("document.querySelector('[data-view={view}]').click()"));
    }
    expect_change(
        browser,
        "(byId('moment').value = 0, byId('moment').dispatchEvent(new Event('input')))",
    );
    let backbone = |at| format!("ensembles.at({at}).bubbleOf.filter(bubble => !bubble).length");
    assert_eq!(browser.eval(&format!("{} < {}", backbone(0), backbone(-1))), true);
}

/// The first tour comes before any replica, however long the input took to come.
fn keeps_one_clock(browser: &mut Browser, folder: &Folder) {
    let remarks = "# a remark\n".repeat(200_000);
    let rows: String =
        (0..200).map(|row| format!("{},{}\n", row * row % 997, row * 89 % 991)).collect();
    folder.write("slow.csv", format!("x,y\n{rows}{remarks}"));
    folder.run("solve slow.csv -o b.html").exits(0);
    browser.open(&folder.path("b.html"));
    assert_eq!(browser.eval("data.trace[0][0] <= ensembles[0].seconds"), true);
}

fn shows_names_as_text(browser: &mut Browser, folder: &Folder) {
    folder.write("isles.csv", ISLES);
    folder.run("solve isles.csv -o a.html -o a.svg").exits(0);
    for (file, selector) in [("a.svg", "text"), ("a.html", "td")] {
        browser.open(&folder.path(file));
        let texts = browser.eval(&format!(
            "[...document.querySelectorAll('{selector}')].map(part => part.textContent)"
        ));
        for name in ["</script><b>", "\"&'"] {
            assert!(texts.as_array().unwrap().contains(&name.into()), "{file}: {texts}");
        }
        assert_eq!(browser.eval("document.querySelectorAll('b').length"), 0);
    }
}

fn needs_no_coordinates(browser: &mut Browser, folder: &Folder) {
    folder.write("m.tsp", MATRIX);
    folder.write("a.tour", "TYPE: TOUR\nTOUR_SECTION\n1 2 3 4 -1\n");
    folder.write("b.tour", "TYPE: TOUR\nTOUR_SECTION\n1 3 2 4 -1\n");
    folder.run("inspect m.tsp a.tour b.tour --optimal a.tour -o a.html").exits(0);
    browser.open(&folder.path("a.html"));
    assert_eq!(browser.eval(SECTIONS), json!(["viewer", "stops", "agreement", "reliability"]));
    browser.eval("document.querySelector('[data-view=compare]').click()");
    let differences = "Only in tour 1: 1–2, 3–4. Only in tour 2: 1–3, 2–4.";
    assert_eq!(browser.eval("byId('differences').textContent"), differences);
}

fn shows_each_kind(browser: &mut Browser, _: &Folder) {
    let folder = routes::folder();
    let edges = |colour| format!("views.tour().layers.get({colour}).length / 2");
    let cases = [
        ("lanes.csv --stops stops.txt", "via Mill > Farm", edges("BLUE"), 2),
        ("shops.csv --columns group=kind", "Not a stop", "data.map.unvisited.length / 2".into(), 1),
        ("hatch.csv --strokes --open", "reversed", edges("INK"), 2),
        ("hatch.csv --strokes --open", "is orange", edges("ORANGE"), 1),
        ("songs.csv --format vectors", "two main components", edges("BLUE"), 4),
    ];
    for (number, (problem, text, script, count)) in cases.into_iter().enumerate() {
        folder.run(&format!("solve {problem} -o {number}.html")).exits(0);
        browser.open(&folder.path(&format!("{number}.html")));
        assert!(browser.eval("document.body.innerText").to_string().contains(text), "{problem}");
        assert_eq!(browser.eval(&script), count, "{problem}");
        assert!(browser.noise().is_empty(), "{:#?}", browser.noise());
    }
}

fn shows_a_timetable(browser: &mut Browser, _: &Folder) {
    let folder = timetables::folder();
    let headings = "[...document.querySelectorAll('th')].filter(th => th.offsetWidth).length";
    folder.run(&format!("solve {} --allow-late -o a.html", timetables::RUSH)).exits(0);
    browser.open(&folder.path("a.html"));
    let rows = "[...byId('rows').rows].map(row =>
        [...[...row.querySelectorAll('.time')].map(cell => cell.textContent), row.matches('.late')].join())";
    let times = ["8:20,,8:20,false", "8:40,,8:45,true", "9:00,,9:10,false", "9:25,,,false"];
    assert_eq!([browser.eval(rows), browser.eval(headings)], [json!(times), json!(6)]);
    assert!(browser.eval("byId('summary').textContent").to_string().contains("late at Quay"));

    folder.run("solve drives.csv -o b.html").exits(0);
    browser.open(&folder.path("b.html"));
    assert_eq!(browser.eval(headings), 4);
}

fn words_its_lengths(browser: &mut Browser, folder: &Folder) {
    folder.write("a.csv", EQUATOR);
    for (units, totals) in [
        ("km", ["0 m", "111 m", "2.22 km", "1,112.0 km"]),
        ("mi", ["0 ft", "365 ft", "1.38 mi", "690.9 mi"]),
    ] {
        folder.run(&format!("solve a.csv --open --start A --units {units} -o a.html")).exits(0);
        browser.open(&folder.path("a.html"));
        let shown = "[...byId('rows').rows].map(row => row.cells[3].textContent)";
        assert_eq!(browser.eval(shown), json!(totals));
        let summary = browser.eval("byId('summary').textContent").to_string();
        assert!(summary.contains("Read 4 stops") && summary.contains(totals[3]), "{summary}");
    }
    let times = browser.eval("(data.unit = 's', [45, 59.6, 200, 5160.8, 7190].map(showLength))");
    assert_eq!(times, json!(["45 s", "1 min", "3 min 20 s", "1 h 26 min", "2 h"]));
}
