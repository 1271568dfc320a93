//! The plots of a parameter study: the utilisation of the checks, then the results.

use super::{MOST_CURVES, with_unit};
use crate::calc::digits;
use crate::calc::figure::{Plot, Series};
use crate::study::{Point, Study};

pub struct StudyPlot {
    pub plot: Plot,
    /// For each series, which curve and which result it shows. Empty if its values are not in the table.
    pub sources: Vec<(usize, usize)>,
    pub remark: String,
}

/// The runs of points along the first axis, and which of them are drawn.
struct Curves<'a> {
    study: &'a Study,
    all: Vec<&'a [Point]>,
    shown: Vec<usize>,
}

pub fn plots(study: &Study) -> Vec<StudyPlot> {
    let all: Vec<_> = study.points.chunks(study.curve_length()).collect();
    // One dash is kept for the line at 1.
    let count = all.len().min(MOST_CURVES - usize::from(!study.checks.is_empty()));
    let shown = (0..count).map(|nth| nth * (all.len() - 1) / (count - 1).max(1)).collect();
    let curves = Curves { study, all, shown };
    let results = curves.groups_of_results().into_iter().map(|group| curves.of_results(&group));
    curves.of_checks().into_iter().chain(results).collect()
}

impl Curves<'_> {
    fn series(&self, name: String, curve: usize, value: impl Fn(&Point) -> Option<f64>) -> Series {
        Series { name, points: self.all[curve].iter().map(|point| Some((point.inputs[0], value(point)?))).collect() }
    }

    fn plot(&self, y_label: String, series: Vec<Series>) -> StudyPlot {
        let key = self.study.axes[0].key;
        let plot =
            Plot { x_label: with_unit(self.study, key.name(), key.quantity()), y_label, series, ..Plot::default() };
        let (shown, all) = (self.shown.len(), self.all.len());
        let remark = if shown < all { format!(" {shown} of the {all} curves are drawn.") } else { String::new() };
        StudyPlot { plot, sources: Vec::new(), remark }
    }

    /// With one curve, each check has a line. With several, each curve has that of its worst check.
    fn of_checks(&self) -> Vec<StudyPlot> {
        let checks = &self.study.checks;
        if checks.is_empty() {
            return Vec::new();
        }
        if self.all.len() > 1 {
            let of_curve = |curve: &usize| {
                // A check that this case does not have at all is no gap.
                let has = |check: &usize| self.all[*curve].iter().any(|point| point.utilisations[*check].is_some());
                let own: Vec<usize> = (0..checks.len()).filter(has).collect();
                let worst = |point: &Point| {
                    own.iter().try_fold(0.0, |worst, check| Some(point.utilisations[*check]?.max(worst)))
                };
                self.series(self.study.curve_name(&self.all[*curve][0]), *curve, |point| {
                    worst(point).filter(|_| !own.is_empty())
                })
            };
            return vec![self.against_one("Highest utilisation", self.shown.iter().map(of_curve).collect())];
        }
        // Too many for one plot are parted into static and seismic, or else by what is checked.
        let family = |check: usize| match checks[check].split_once(", ") {
            _ if checks.len() < MOST_CURVES => "",
            Some((_, when @ ("static" | "seismic"))) => when,
            Some((limit, _)) => limit,
            None => "seismic",
        };
        let groups = grouped(0..checks.len(), |group, check| family(group[0]) == family(check));
        let line = |check: usize| self.series(checks[check].clone(), 0, |point| point.utilisations[check]);
        groups.into_iter().map(|group| self.against_one("Utilisation", group.into_iter().map(line).collect())).collect()
    }

    fn against_one(&self, y_label: &str, mut series: Vec<Series>) -> StudyPlot {
        let has_gap = series.iter().any(|series| series.points.contains(&None));
        series.insert(0, self.series("Limit".to_owned(), 0, |_| Some(1.0)));
        let mut plot = self.plot(y_label.to_owned(), series);
        plot.remark += " Above the line at 1 a check fails.";
        plot.remark += if has_gap { " Where a curve is missing the check has no value: that is no pass." } else { "" };
        plot
    }

    /// With one curve, results in the same unit share a plot. One that is a check's utilisation has been drawn.
    fn groups_of_results(&self) -> Vec<Vec<usize>> {
        let Study { results, names, checks, .. } = self.study;
        let is_single = self.all.len() == 1;
        let undrawn = (0..results.len()).filter(|result| !checks.contains(&names[*result]));
        grouped(undrawn, |group, result| {
            is_single && group.len() < MOST_CURVES && results[group[0]].1 == results[result].1
        })
    }

    fn of_results(&self, group: &[usize]) -> StudyPlot {
        let study = self.study;
        let sources: Vec<(usize, usize)> =
            self.shown.iter().flat_map(|curve| group.iter().map(|result| (*curve, *result))).collect();
        let line = |&(curve, result): &(usize, usize)| {
            let name =
                if group.len() > 1 { study.names[result].clone() } else { study.curve_name(&self.all[curve][0]) };
            self.series(name, curve, |point| point.results[result])
        };
        let y_label = with_unit(
            study,
            if group.len() > 1 { "Results" } else { &study.names[group[0]] },
            study.results[group[0]].1,
        );
        let mut plot = self.plot(y_label, sources.iter().map(line).collect());
        let ends = study.ends.iter().filter(|end| self.all.len() == 1 && group.contains(&end.result));
        plot.plot.limits =
            ends.map(|end| (format!("{} from {}", end.reason, digits::significant(end.at, 4)), end.at)).collect();
        plot.plot.limits.dedup();
        StudyPlot { sources, ..plot }
    }
}

/// Each item goes to the first group that it joins.
fn grouped(items: impl Iterator<Item = usize>, joins: impl Fn(&[usize], usize) -> bool) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for item in items {
        match groups.iter_mut().find(|group| joins(group, item)) {
            Some(group) => group.push(item),
            None => groups.push(vec![item]),
        }
    }
    groups
}
