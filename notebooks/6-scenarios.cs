// Generated from 6-scenarios.ipynb. Run it with: dotnet run notebooks/6-scenarios.cs
#:project ../src/Lotka/Lotka.csproj
#:project ../src/Lotka.Reports/Lotka.Reports.csproj
#:property PublishAot=false
using System.IO;
using Lotka;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Reports;

Directory.SetCurrentDirectory((string)AppContext.GetData("EntryPointFileDirectoryPath")!);
int charts = 0;

// # What would more control change?
//
// This notebook asks what nets, spraying and treatment would do to the next three years, how much coverage would stop
// transmission, and how best to spend a budget. The series is **synthetic**, and the efficacies and prices are
// assumptions.
//
// Run `dotnet build` in the repository first: the next cell loads what it builds.

// ## Scenarios on a fit
//
// Scenarios are written in a file: `fits/scenarios/control.toml` has five, with comments. Each is solved on the same
// draws of the fit, the same future seasons and the same luck as the baseline. Brackets hold 95% intervals. Laplace's
// approximation keeps this notebook quick; for a real decision leave out `Method`, so that the fit is sampled and
// checked.

var cases = CaseSeries.Read("../data/synthetic-limpopo-like.csv");
var fit = Fit.Run(cases, new FitSettings { Population = 6_000_000, SeasonStart = 7, Method = FitMethod.Laplace });
var control = Scenarios.Compare(fit, "../fits/scenarios/control.toml");
Show(control);

// The number of cases three years ahead is very uncertain. The *share* averted is much less so, because a bad year is
// bad with and without the intervention.

Show(control.Plot());

// ## How much coverage stops transmission?
//
// Malaria dies out if annual R0 stays under 1. This district is near that threshold already, so a little is enough in a
// usual year. The upper end is the coverage that is enough in 39 years out of 40; `?` means that even full coverage may
// fall short.

Show(View.Table(control.Scenarios.Select(scenario => new { scenario.Name, scenario.R0, scenario.CoverageNeeded })));

// ## A bare model
//
// With no data, a model starts from its endemic state. At its defaults the core model has an R0 of about 2, so the same
// interventions have more to do. Several cannot reach the threshold at any coverage.

var model = Model.Load("seiars-sei");
var endemic = Scenarios.Compare(model, "../fits/scenarios/control.toml");
Show(View.Table(endemic.Scenarios.Select(scenario =>
    new { scenario.Name, scenario.Averted, scenario.R0, scenario.CoverageNeeded })));

// ## The best mix for a budget
//
// `budget.toml` prices four interventions at full coverage. The search spreads the money so as to avert the most cases.

Show(Scenarios.Compare(model, "../fits/scenarios/budget.toml"));

// ## Warming
//
// Warming needs a model in which temperature acts, or a fit that estimated its effect. In `seiars-sei-climate` heat
// speeds the parasite's incubation, and beyond about 22 °C it shortens the mosquito's life. So R0 rises in cool places
// and falls in hot ones.

double[] temperatures = [19, 21, 23, 25, 27, 29, 31];
var warmed = temperatures.Select(degrees =>
    Scenarios.Compare(Model.Load("seiars-sei-climate").With("temperature", degrees),
        "../fits/scenarios/warming.toml")).ToArray();
Show(new Chart("Temperature today, °C", "Annual R0").Threshold(1)
    .Line("Today", temperatures, warmed.Select(result => result.Baseline.R0!.Value))
    .Line("1.5 °C warmer", temperatures, warmed.Select(result => result.Scenarios[0].R0!.Value))
    .Line("Warmer, with nets", temperatures, warmed.Select(result => result.Scenarios[1].R0!.Value)));

void Show(object? result)
{
    if (result is Chart chart)
    {
        string file = Path.GetFullPath($"../artifacts/charts/6-scenarios-{++charts}.svg");
        chart.Save(file);
        result = $"{chart}: {file}";
    }
    Console.WriteLine($"{result}\n");
}
