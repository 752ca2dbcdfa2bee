//! Windows, service and precedences in tables, with times as people type them.

use replitour::Minimise;
use replitour_formats::{Document, Error, read_stops};

use crate::support::{assert_refused, assert_told, options, try_read};

/// The costs are then minutes.
const MINUTES: &str = "windows=true speed=1/min";
const ALWAYS: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];
const REPLY: &str = r#"{"code": "Ok", "durations": [[0, 600, 900], [660, 0, 300], [960, 360, 0]]}"#;

/// Stops in a line, called A, B and so on, with these further columns.
fn table(headings: &str, rows: &[&str]) -> String {
    let row = |(name, (x, row))| format!("{name},{},0,{row}\n", 10 * x);
    format!("name,x,y,{headings}\n")
        + &String::from_iter(('A'..).zip(rows.iter().enumerate()).map(row))
}

/// Its second row, on line 3, has this window.
fn with_window(cells: &str) -> String {
    table("opens,closes", &[",", cells])
}

#[track_caller]
fn windows(document: &Document) -> Vec<[f64; 2]> {
    document.problem().timing().unwrap().windows.clone()
}

fn hours(window: [f64; 2]) -> [f64; 2] {
    window.map(|hours| 60.0 * hours)
}

fn with_stops(input: &str, stops: impl AsRef<[u8]>, words: &str) -> Result<Document, Error> {
    let mut options = options(words);
    let for_stops = options.take_for_stops(input.as_bytes());
    let mut document = replitour_formats::read(input.as_bytes(), &options)?;
    read_stops(stops.as_ref(), &mut document, &for_stops)?;
    Ok(document)
}

#[test]
fn a_window_is_the_same_however_it_is_typed() {
    for cells in [
        "8:30,14:15",
        "08:30:00,14:15:00.000",
        "8:30 AM,2:15 pm",
        "8:30,2:15\u{202f}p.m.",
        "8.30am,2.15pm",
        "8h30,14h15",
        "8.30 Uhr,14:15 Uhr",
        "'8:30,\"=\"\"14:15\"\"\"",
        "８：３０,１４：１５",
        "510,855",
        "510 min,14 h 15 min",
        "1899-12-30 08:30:00,1900-01-01T14:15:00",
        "2026-03-02T08:30,2026-03-02T14:15:00",
        "2026-03-02 8:30,14:15",
        "2026-03-02T08:30+01:00,2026-03-02T13:15Z",
        "2 Mar 2026 8:30,\"March 2, 2026, 2:15 PM\"",
        "2.3.2026 8:30,02.03.2026 14:15",
        "3/25/2026 8:30 AM,03/25/2026 2:15 PM",
    ] {
        let document = try_read(with_window(cells), MINUTES).expect(cells);
        assert_eq!(windows(&document), [ALWAYS, [510.0, 855.0]], "{cells}");
        assert_eq!(document.warnings(), [""; 0], "{cells}");
    }
}

#[test]
fn times_are_shown_as_they_were_typed() {
    for (cells, shown) in [
        ("8:30,14:15", "14:15"),
        ("8:30,2:15 pm", "2:15 pm"),
        ("510,855", "855"),
        ("510 min,855 min", "855 min"),
        ("2026-03-02 8:30,", "2026-03-02 14:15"),
        ("2026-03-02T08:30-05:00,", "2026-03-02T14:15-05:00"),
    ] {
        assert_eq!(try_read(with_window(cells), MINUTES).unwrap().clock().show(855.0), shown);
    }
}

#[test]
fn the_usual_headings_and_their_units_are_known() {
    for (headings, row) in [
        ("Opening time,Closing time,Service time (min)", "8:00,9:30,6"),
        ("earliest,latest,dwell_minutes", "8:00,9:30,6"),
        ("READY_TIME,DUE_DATE,SERVICE_TIME", "480,570,6"),
        ("TimeWindowStart,TimeWindowEnd,Duration (h)", "8:00,9:30,0.1"),
        ("tw_start (s),tw_end (s),service_s", "28800,34200,360"),
        ("opens (h),closes (hh:mm),service (hh:mm)", "8:00,9:30,0:06"),
        ("opens (h),closes (hours),service", "8,9.5,PT6M"),
        ("from,to,stay", "8:00,9:30,0:06:00"),
        ("after,before,service", "8:00,9:30,6 min"),
        ("von,bis,Dauer (Minuten)", "8:00,9:30,6"),
        ("Time window,service", "8:00 - 9:30,6 mins"),
        ("Delivery window,service", "8am–9:30am,6m"),
        ("Opening hours,service", "8:00 to 9:30,0:06"),
        ("window,service", "2026-03-02T08:00/2026-03-02T09:30,6"),
        ("time_window,service", "\"[480, 570]\",6"),
        ("opens,closes,Service,Job duration (min)", "8:00,9:30,Boiler,6"),
        ("start,opens,closes,service type,service", "x,8:00,9:30,x,6"),
    ] {
        let document = try_read(table(headings, &[row, row]), MINUTES).expect(headings);
        let timing = document.problem().timing().unwrap();
        assert_eq!((timing.windows[1], timing.service[1]), ([480.0, 570.0], 6.0), "{headings}");
        assert_eq!((document.label(1), document.warnings()), (Some("B"), &[][..]), "{headings}");
    }
}

#[test]
fn columns_may_be_given_and_count_only_on_request() {
    let file = table("a,b,closes", &["8:00,9:00,7:00", "any,-,n/a"]);
    let given = try_read(&file, "speed=1/min columns=opens=a,closes=5").unwrap();
    assert_eq!(windows(&given), [[480.0, 540.0], ALWAYS]);
    let bare = "A,0,0,8:00,9:00\nB,1,1,,\n";
    let listed = try_read(bare, "speed=1/min columns=name,x,y,opens,closes").unwrap();
    assert_eq!(windows(&listed), windows(&given));
    assert!(!try_read(&file, "").unwrap().problem().is_scheduled());
    assert_told(&[
        (&file, "", "the times under \"closes\" were ignored; to heed them, pass --windows"),
        (&file, MINUTES, "the times under \"a\", \"b\" were ignored…--columns"),
    ]);
    // Times and the stops that come first are no names.
    let nameless = try_read("x,y,opens,after\n0,0,8 am,\n1,1,9 am,1\n", MINUTES).unwrap();
    assert_eq!(nameless.label(0), None);
}

#[test]
fn no_column_of_a_schedule_is_left_out_in_silence() {
    let beside = |heading: &str, cells: [&str; 2]| {
        let rows = cells.map(|cell| format!("8:00,9:00,{cell}"));
        table(&format!("opens,closes,{heading}"), &[&rows[0], &rows[1]])
    };
    let dated = table("closes,date", &["2026-03-02 8:00,2026-03-02", "2026-03-03 8:00,2026-03-03"]);
    assert_told(&[
        (
            &beside("Order date", ["2026-03-02", "2026-03-03"]),
            MINUTES,
            "the days under \"Order date\" were ignored",
        ),
        (&beside("date", ["2026-03-02", "2 March 2026"]), MINUTES, ""),
        (&table("From,To", &["8:00,9:00", ","]), "", "the times under \"To\"…--windows"),
        (&table("From,To", &["1,9", "2,8"]), "", ""),
        (
            &table("Time window", &["", "8:00–9:00"]),
            "",
            "the times under \"Time window\"…--windows",
        ),
        (&table("Slot", &["9 to 11am", ""]), "", "the times under \"Slot\"…--windows"),
        (&table("window", &["bay", "sash"]), "", ""),
        (&beside("date", ["2026-03-02", "2026-03-02"]), MINUTES, ""),
        (&dated, MINUTES, ""),
        (&beside("Est. minutes", ["", "90"]), MINUTES, "the times under \"Est. minutes\"…service"),
        (&beside("Job length", ["", "90 min"]), MINUTES, "the times under \"Job length\""),
        (&beside("height (m)", ["3", "4"]), MINUTES, ""),
        (&beside("before", ["B", ""]), MINUTES, "the stops under \"before\"…headed after"),
        (&table("after", &["", "A"]), "", "the stops under \"after\" were ignored…--windows"),
        (&table("opens,closes", &["0,90", "5,20"]), "", "the times under \"closes\"…--windows"),
        (&table("due", &["90", "20"]), "", ""),
    ]);
    assert_refused(&[
        (
            &beside("Delivery date", ["2026-03-02", "2026-03-03"]),
            MINUTES,
            "\"Delivery date\" differ",
        ),
        (&beside("when", ["Mon", "Tue"]), MINUTES, "the days under \"when\" differ…several days"),
        (&beside("day", ["1", "2"]), MINUTES, "the days under \"day\" differ"),
    ]);
}

#[test]
fn a_start_that_is_not_the_first_listed_stop_is_told() {
    let (matrix, stops) = (",A,Depot\nA,0,9\nDepot,9,0\n", "name,closes\nDepot,900\nA,600\n");
    for (start, count) in [(None, 1), (Some(0), 0)] {
        let mut document = with_stops(matrix, stops, "windows=true").unwrap();
        start.inspect(|&start| document.problem_mut().set_start(start).unwrap());
        document.schedule(None, None, false).unwrap();
        let told = document.warnings().iter().filter(|told| told.contains("begins at A"));
        assert_eq!(told.count(), count);
    }
}

#[test]
fn a_row_of_units_counts_as_the_heading_does() {
    let service = |document: Document| document.problem().timing().unwrap().service.clone();
    for units in [",m,m,h", ",-,-,[h]", ",,,hours"] {
        let file = format!("name,x,y,service\n{units}\nA,0,0,2\nB,1,1,\n");
        assert_eq!(service(try_read(file, MINUTES).expect(units)), [120.0, 0.0]);
    }
    let stops = "name,closes,service\n,hh:mm,min\nA,9:00,2\nB,,\nC,,1\n";
    assert_eq!(service(with_stops(REPLY, stops, "windows=true").unwrap()), [120.0, 0.0, 60.0]);
}

#[test]
fn a_window_may_pass_midnight() {
    for (cells, expected) in [
        ("22:00,2:00", [22.0, 26.0]),
        ("10 pm,2 am", [22.0, 26.0]),
        ("22:00,26:00", [22.0, 26.0]),
        ("9:00,5:00 +1", [9.0, 29.0]),
        ("06:00,02:00", [6.0, 26.0]),
        ("18:00,0:00", [18.0, 24.0]),
        (",midnight", [f64::NEG_INFINITY, 24.0]),
        ("2026-03-02 22:00,2026-03-03 02:00", [22.0, 26.0]),
        ("13/03/2026 22:00,01/04/2026 0:00", [22.0, 19.0 * 24.0]),
        ("2026-03-02,2026-03-03", [0.0, 48.0]),
        ("2026-03-02 8:00,2026-03-02", [8.0, 24.0]),
    ] {
        let document = try_read(with_window(cells), MINUTES).expect(cells);
        assert_eq!(windows(&document)[1], hours(expected), "{cells}");
        assert_eq!(document.warnings(), [""; 0], "{cells}");
    }
}

#[test]
fn a_bad_or_ambiguous_time_gets_its_line_and_the_cause() {
    let faults = [
        ("8:75,", "\"8:75\" under \"opens\" is not a time: minutes"),
        (",soon", "\"soon\" under \"closes\" is not a time such as"),
        (",13 am", "hours run from 1 to 12"),
        ("9:00,5:00", "\"5:00\"…write the afternoon as 17:00"),
        ("14:00,13:00", "\"13:00\"…is before the stop opens"),
        ("600,500", "\"500\"…is before the stop opens, at 600"),
        ("2:00,4 pm", "\"2:00\"…before or after noon"),
        ("7:00,9 pm", "\"7:00\"…before or after noon"),
        ("0:00,0:00", "midnight or all day"),
        ("8.30,17:00", "\"8.30\"…is a bare number"),
        ("0830,1700", "\"0830\"…a clock time or a number"),
        ("90 min,17:00", "is a length of time"),
        ("90 min,200", "\"200\"…has no unit"),
        ("\"1,200\",", "\"1,200\"…--decimal"),
        ("02/03/2026 8:00,", "order is unknown"),
        ("13/03/2026 8:00,03/14/2026 8:00", "not in the calendar"),
        ("2026-02-30 8:00,", "not in the calendar"),
        ("2026-03-02 8:00,2026-03-02T09:00Z", "has no offset"),
        ("2026-03-03 8:00,2026-03-02", "is before the stop opens"),
    ];
    for (cells, cause) in faults {
        assert_refused(&[(&with_window(cells), MINUTES, &format!("line 3: …{cause}"))]);
    }
    let days = table("opens", &["2026-03-02 8:00", "2026-03-03 8:00", "9:00"]);
    let served = |heading, cell| table(heading, &["", cell]);
    assert_refused(&[
        (&days, MINUTES, "line 4: \"9:00\"…several days"),
        (&format!("Title\n\n{}", with_window("x,")).replace("\nB", "\n\nB"), MINUTES, "line 6: "),
        (&served("service", "-5"), MINUTES, "line 3: \"-5\" under \"service\" is negative"),
        (&served("service", "long"), MINUTES, "line 3: …is not a duration"),
        (&served("service", "10:00"), MINUTES, "line 3: …or minutes and seconds"),
        (&served("service (mm:ss)", "1:30"), MINUTES, "line 3: …or minutes and seconds"),
        (&served("window", "8:00-12:00 14:00-18:00"), MINUTES, "line 3: …is not one window"),
        (&served("window", "8:00"), MINUTES, "line 3: …is not one window"),
        (&served("notes", "8:00"), MINUTES, "no column is headed opens…\"notes\""),
        (&table("due,latest", &["1,2", "3,4"]), MINUTES, "both \"due\" and \"latest\"…closes="),
        (&with_window("8:00,"), "windows=true", "line 3: …the costs are distances; pass --speed"),
        (r#"[{"name":"A","x":0,"y":0,"due":"x"}]"#, MINUTES, "A (city 1): \"x\" under \"due\""),
        (&format!("x,y,due\n{}", "1,2,3\n".repeat(4001)), MINUTES, "4001 stops, and the limit"),
        ("name,opens\nA,8:00\nB,9:00\n", MINUTES, "without coordinates is the table of --stops"),
        ("0,1\n1,0\n", "windows=true", "in the table of --stops"),
        ("1,2,3,4\n", "windows=true format=vectors", "cannot be used with strokes or vectors"),
    ]);
}

#[test]
fn what_was_assumed_is_told() {
    let (seconds, fast) = ("windows=true speed=1/s", "windows=true speed=30km/h");
    assert_told(&[
        (&with_window("2:00,4:00"), MINUTES, "line 3: \"2:00\"…the early morning"),
        (&with_window("02:00,04:00"), MINUTES, ""),
        (&with_window("11:00 am,12:00 am"), MINUTES, "line 3: \"12:00 am\"…noon is 12:00 pm"),
        (&with_window("12:15 am,1:00 pm"), MINUTES, "line 3: \"12:15 am\"…noon is 12:00 pm"),
        (&with_window("6 pm,12 am"), MINUTES, ""),
        (&with_window("12:00 am,11:59 pm"), MINUTES, ""),
        (&with_window("17:00,09:00"), MINUTES, "line 3: \"09:00\"…the next day"),
        (&with_window("2026-03-02 22:00,2026-03-03"), MINUTES, "midnight that begins that day"),
        (&with_window("8,17"), seconds, "line 3: \"17\"…taken for seconds"),
        (&with_window("8,17"), "windows=true", ""),
        (&with_window("46083.25,46083.5"), seconds, "line 3: \"46083.5\"…a date's format"),
        (&table("opens,service", &["8:00,", ",10"]), seconds, "line 3: \"10\"…service (min)"),
        (&with_window("8:00,"), fast, "taken for kilometres"),
        (&with_window("8:00,").replace("x,y", "x (m),y (m)"), fast, ""),
        ("lat,lon,closes\n50,8,\n51,8,900\n", "windows=true", "distances…taken for times"),
    ]);
}

#[test]
fn a_speed_turns_distances_into_times_and_keeps_the_places() {
    let leg = |file: &str, speed: &str| {
        try_read(file, &format!("speed={speed}")).unwrap().problem().cost(0, 1)
    };
    let is_near = |found: f64, expected: f64| (found - expected).abs() < 1e-9 * expected;
    let globe = "lat,lon\n50,8\n50.1,8\n";
    let metres = try_read(globe, "").unwrap().problem().cost(0, 1);
    assert!(is_near(leg(globe, "36km/h"), metres / 10.0));
    assert!(is_near(leg("from,to,km\nA,B,15\n", "30kph"), 1800.0));
    assert!(is_near(leg("from,to,miles\nA,B,15\n", "1609.344m/s"), 15.0));
    assert!(is_near(leg("x (m),y (m)\n0,0\n30,40\n", "3.6km/h"), 50.0));
    assert!(is_near(leg("x,y\n0,0\n30,40\n", "2/min"), 25.0));
    let [plain, timed] = ["", "speed=5mph"].map(|words| try_read(globe, words).unwrap());
    assert_eq!(timed.position(1), plain.position(1));
    assert_refused(&[
        (REPLY, "speed=30km/h", "the costs are times already…--cost distance"),
        ("from,to,minutes\nA,B,15\n", "speed=30km/h", "the costs are times already"),
    ]);
    for speed in ["30", "0km/h", "-3mph", "km/h", "3 furlongs/h"] {
        assert!(speed.parse::<replitour_formats::Speed>().is_err(), "{speed}");
    }
}

#[test]
fn the_table_of_stops_holds_the_schedule_of_a_matrix() {
    let by_order = "opens;closes;service (min)\n8:00;18:00;0\n;9:00;2,5\n10:00;;\n";
    let document = with_stops(REPLY, by_order, "windows=true").unwrap();
    assert_eq!(windows(&document)[1], [f64::NEG_INFINITY, 9.0 * 3600.0]);
    assert_eq!(document.problem().timing().unwrap().service, [0.0, 150.0, 0.0]);

    let named = |corner: &str, cost: &str| {
        format!("{corner},A,B,C\nA,0,{cost},{cost}\nB,{cost},0,{cost}\nC,{cost},{cost},0\n")
    };
    let some = "after,stop,closes\nC,A,9:00\n,C,10:00\n";
    for (input, words, closes, told) in [
        (named("", "600"), "", 32_400.0, 1),
        (named("", "0:10:00"), "", 32_400.0, 0),
        (named("minutes", "10"), "", 540.0, 0),
        (named("", "10"), "speed=1/min", 540.0, 0),
        ("from,to,time (h)\nA,B,1\nB,C,1\n".into(), "", 9.0, 0),
    ] {
        let document = with_stops(&input, some, &format!("windows=true {words}")).expect(&input);
        assert_eq!((windows(&document)[0][1], windows(&document)[1]), (closes, ALWAYS), "{input}");
        assert_eq!(Vec::from_iter(document.problem().precedences()), [[2, 0]]);
        assert_eq!((document.problem().stops(), document.warnings().len()), (2, told), "{input}");
    }
    let refusal =
        |input: &str, stops| with_stops(input, stops, "windows=true").unwrap_err().to_string();
    assert!(refusal(&named("", "10"), some).contains("small for seconds; say which with --speed"));
    assert!(refusal(REPLY, "name,closes\nA,\n\nB,9:61\nC,\n").starts_with("line 4: \"9:61\""));
}

#[test]
fn a_workbook_s_own_times_are_read() {
    use rust_xlsxwriter::{Format, Workbook};
    // 46083 is 2 March 2026.
    for (day, format) in [(0.0, "h:mm AM/PM"), (0.0, "[h]:mm"), (46_083.0, "yyyy-mm-dd hh:mm")] {
        let mut book = Workbook::new();
        let sheet = book.add_worksheet();
        sheet.write_row(0, 0, ["name", "opens", "closes", "service"]).unwrap();
        sheet.write_column(1, 0, ["A", "B", "C"]).unwrap();
        let [time, span] = [format, "mm:ss"].map(|format| Format::new().set_num_format(format));
        for (row, column, hours) in [(1, 1, 8.5), (1, 2, 17.0), (3, 1, 22.0), (3, 2, 26.0)] {
            sheet.write_number_with_format(row, column, day + hours / 24.0, &time).unwrap();
        }
        sheet.write_number_with_format(2, 3, 90.0 / 86_400.0, &span).unwrap();
        let document = with_stops(REPLY, book.save_to_buffer().unwrap(), "windows=true").unwrap();
        let expected = [[30_600.0, 61_200.0], ALWAYS, [79_200.0, 93_600.0]];
        assert_eq!(windows(&document), expected, "{format}");
        assert_eq!(document.problem().timing().unwrap().service, [0.0, 90.0, 0.0]);
    }
}

#[test]
fn a_stop_comes_after_those_in_its_cell() {
    let pairs = |file: &str| {
        let document = try_read(file, "columns=after=after").expect(file);
        assert_eq!(document.problem().timing(), None);
        Vec::from_iter(document.problem().precedences())
    };
    for cell in ["A;C", "\"a, c\"", "A | C", "1 3", "1.0;3"] {
        assert_eq!(pairs(&table("after", &["", cell, ""])), [[0, 1], [2, 1]], "{cell}");
    }
    assert_eq!(pairs("name,x,y,after\n\"Mill, Old\",0,0,\nQuay,1,1,\"Mill, Old\"\n"), [[0, 1]]);
    assert_eq!(pairs(&table("id,after", &["3,", "1,3", "2,"])), [[0, 1]]);
    let words = "columns=after=after";
    assert_refused(&[
        (&table("after", &["", "A;Z"]), words, "line 3: …none is called \"Z\""),
        (&table("after", &["", "B"]), words, "line 3: …B cannot come before itself"),
        (&table("id,after", &["7,", "8,1"]), words, "line 3: …none is called \"1\""),
        ("name,x,y,after\nA,0,0,\nA,1,1,\nB,2,2,A\n", words, "line 4: …several stops"),
    ]);
}

/// The departure, the windows in hours, and the last warning.
fn scheduled(rows: &[&str], depart: Option<&str>) -> (Option<f64>, Vec<[f64; 2]>, String) {
    let mut document = try_read(table("opens,closes", rows), MINUTES).unwrap();
    document.schedule(depart, None, false).unwrap();
    let windows = windows(&document).iter().map(|window| window.map(|time| time / 60.0)).collect();
    let told = document.warnings().last().cloned().unwrap_or_default();
    (document.problem().timing().unwrap().depart.map(|time| time / 60.0), windows, told)
}

#[test]
fn the_start_settles_the_day_of_a_clock_time() {
    let (never, ever) = (f64::INFINITY, f64::NEG_INFINITY);
    let night = ["22:00,6:00", "1:00,2:00", "23:00,0:30", ",3:00", "20:00,", "4:00,"];
    let expected =
        [[22.0, 30.0], [25.0, 26.0], [23.0, 24.5], [ever, 27.0], [20.0, never], [28.0, never]];
    assert_eq!(scheduled(&night, None), (None, expected.to_vec(), String::new()));
    assert_eq!(scheduled(&night, Some("0:15")), (Some(24.25), expected.to_vec(), String::new()));

    let (_, windows, told) = scheduled(&[",", "01:00,02:00"], Some("10 pm"));
    assert!(windows[1] == [25.0, 26.0] && told.contains("B is before the departure at 22:00"));
    let (_, windows, told) = scheduled(&["01:00,08:00", "22:00,03:00"], None);
    assert!(windows[1] == [ever, 3.0] && told.contains("B opens only after the round"), "{told}");
    // A missed appointment is not put off until tomorrow.
    for start in ["8:00,18:00", ",", "08:00,02:00"] {
        assert_eq!(scheduled(&[start, "8:00,9:00"], Some("10:00")).1[1], [8.0, 9.0]);
    }
    let told = scheduled(&[",", "8:00,9:00"], None).2;
    assert!(told.contains("A, which has no opening time, is left at 0:00"), "{told}");
    for (second, warnings) in [("9:00", 0), ("", 1)] {
        let mut path = try_read(table("opens", &["8:00", second]), MINUTES).unwrap();
        path.problem_mut().set_open(true);
        path.schedule(None, None, false).unwrap();
        assert_eq!(path.warnings().len(), warnings);
    }
}

#[test]
fn a_departure_must_suit_the_input() {
    let depart = |file: &str, words, time| {
        let mut document = try_read(file, words).unwrap();
        let outcome = document.schedule(Some(time), Some(Minimise::Finish), true);
        outcome.map(|()| document.problem().timing().unwrap().depart).map_err(|e| e.to_string())
    };
    let (clock, dated) = (with_window("8:00,"), with_window("2026-03-02 8:00,"));
    assert_eq!(depart(&clock, MINUTES, "7:30 am"), Ok(Some(450.0)));
    assert_eq!(depart(&dated, MINUTES, "7:30"), Ok(Some(450.0)));
    assert_eq!(depart(&dated, MINUTES, "2026-03-01T23:00"), Ok(Some(-60.0)));
    assert_eq!(depart(&with_window("5,"), "windows=true", "2.5"), Ok(Some(2.5)));
    for (file, words, time, cause) in [
        (&*clock, MINUTES, "8", "--depart: \"8\" is a bare number"),
        (&clock, MINUTES, "2026-03-02 8:00", "has a date, but"),
        (&with_window("5,"), "windows=true", "8:00", "pass --speed"),
        (REPLY, "", "8:00", "--allow-late is for windows"),
    ] {
        assert!(depart(file, words, time).unwrap_err().contains(cause), "{cause}");
    }
    let mut plain = try_read(REPLY, "").unwrap();
    plain.schedule(None, Some(Minimise::Travel), false).unwrap();
    assert!(plain.problem().is_plain());
    plain.schedule(Some("2 pm"), None, false).unwrap();
    let times = plain.problem().route(&[0, 1, 2]).unwrap().timetable.unwrap();
    assert_eq!(plain.clock().show(times.arrivals[2]), "2:15 pm");
}

/// The pieces of which times are made.
const PIECES: &str = "0|1|8|12|13|24|30|59|99|2026|9999|1e308|:|:|:00|.|,|-|/|+|+1| | |am|pm|h|min|\
                      T|Z|PT|mar|noon|2026-03-02|9999-12-31 23:59|1899-12-30|é|[|]|：|–";

#[test]
fn any_cell_is_read_or_refused_with_its_line() {
    let pieces = Vec::from_iter(PIECES.split('|'));
    let mut state = 1_u64;
    let mut below = |count: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % count
    };
    let reply = try_read(REPLY, "").unwrap();
    let mut read = 0;
    for round in 0..1500 {
        let cell = String::from_iter((0..=below(5)).map(|_| pieces[below(pieces.len())]));
        let heading = ["opens", "closes (h)", "window", "service", "after"][round % 5];
        let (mut document, stops) = (reply.clone(), format!("name;{heading}\nA;\nB;{cell}\nC;\n"));
        match read_stops(stops.as_bytes(), &mut document, &options("windows=true")) {
            Err(error) => assert_eq!(error.line(), Some(3), "{heading} {cell:?}: {error}"),
            Ok(()) => read += 1,
        }
        if document.schedule(Some(&cell), None, true).is_ok() {
            let times = document.problem().route(&[0, 2, 1]).unwrap().timetable.unwrap();
            assert!(!document.clock().show(times.finish).is_empty());
        }
    }
    assert!(read > 50, "{read}");
}

#[test]
fn one_am_or_pm_serves_both_ends_of_a_range() {
    for (cell, expected) in [
        ("9-11am", [9.0, 11.0]),
        ("1:00-3:00pm", [13.0, 15.0]),
        ("11-1pm", [11.0, 13.0]),
        ("11.30 – 12 p.m.", [11.5, 12.0]),
        ("12 to 2 PM", [12.0, 14.0]),
        ("9-9pm", [9.0, 21.0]),
        ("10-2am", [22.0, 26.0]),
        ("9am-5", [9.0, 17.0]),
        ("9am-12", [9.0, 12.0]),
        ("9pm-1:30", [21.0, 25.5]),
        ("08:00-9pm", [8.0, 21.0]),
        ("8am-9pm", [8.0, 21.0]),
    ] {
        let document = try_read(table("window", &["", cell]), MINUTES).expect(cell);
        assert_eq!(windows(&document)[1], hours(expected), "{cell}");
        assert_eq!(document.warnings(), [""; 0], "{cell}");
    }
    assert_refused(&[
        (&table("window", &["", "9-12am"]), MINUTES, "line 3: \"9\"…bare number"),
        (&table("window", &["", "13-3pm"]), MINUTES, "line 3: \"13\"…bare number"),
    ]);
}
