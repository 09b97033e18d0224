// Generated from 4-catalogue.ipynb. Run it with: dotnet run notebooks/4-catalogue.cs
#:project ../src/Lotka/Lotka.csproj
#:project ../src/Lotka.Reports/Lotka.Reports.csproj
#:property PublishAot=false
using Lotka;
using Lotka.Analysis;
using Lotka.Models;
using Lotka.Reports;

Directory.SetCurrentDirectory((string)AppContext.GetData("EntryPointFileDirectoryPath")!);
int charts = 0;

// # A tour of the catalogue
//
// The classic malaria models come with Lotka, from Ross's of 1911 to those with immunity, drug resistance and travel.
// [The catalogue](../docs/reference/models.md#the-catalogue) gives their sources. Apart from Ross's own, the default
// values are illustrative.
//
// Run `dotnet build` in the repository first: the next cell loads what it builds.

Show(View.Table(Model.BuiltIn.Select(model => model.Analyze())
    .Select(each => new { each.Model.Name, each.R0, each.Lambda, each.GenerationTime, each.Model.Description })));

// A dash is a figure with no meaning for the model. In a Markov chain cases do not cause cases, and in `si` infection
// never ends.
//
// ## Ross's threshold
//
// Ross saw that mosquitoes need not be wiped out. Below a critical number of them, malaria dies out by itself.
// The rates are his own. With `N` set to 1, `n` is mosquitoes per person.

var ross = Model.Load("ross-1911").With("N", 1).With("n", 2);
Show(ross);

Show($"Malaria persists above {ross.Analyze().Critical("n"):F3} mosquitoes a person.");

// Just above the threshold the curve is steep: a few more mosquitoes bring much more malaria. Far above it, halving
// them does little.

var curve = ross.Analyze().Sweep("n", 0, 5, points: 251);
Show(new Chart("Mosquitoes per person", "Share of people infected").Line("", curve.X, curve["prevalence"]));

// ## Latency: Ross, Macdonald, Anderson and May
//
// Macdonald added the parasite's time in the mosquito, and Anderson and May its time in people. Each lowers prevalence.

var courses = new Chart("Day", "Share of people infectious");
foreach (string name in new[] { "ross", "macdonald", "anderson-may" })
{
    var course = Model.Load(name).Simulate(days: 1200);
    courses = courses.Line(name, course.X, course["prevalence"]);
}
Show(courses);

// Few mosquitoes outlive that latency, so their death rate `mu2` counts for far more than their number `m`.
// That is the case for spraying houses over killing larvae.

Show(Model.Load("macdonald").Analyze().PlotElasticities());

// ## Drug resistance: Koella and Antia
//
// Treating a larger share `f` of infections lowers R0, until the resistant strain takes over and further treatment
// gains nothing.

Show(Model.Load("koella-antia").Analyze().Sweep("f", 0, 1).Plot("R0"));

// ## Temperature: Yang
//
// In warmth mosquitoes and their parasites develop faster.

Show(Model.Load("yang").Analyze().Sweep("T", 16, 31).Plot("R0").Threshold(1));

// ## Chance: Reed and Frost
//
// With a seed, a simulation moves whole individuals at random. Among 200 people, no two outbreaks are the same.

var school = Model.Load("reed-frost");
var outbreaks = new Chart("Generation", "Cases");
foreach (int seed in new[] { 1, 2, 3 })
{
    var run = school.Simulate(days: 8, seed: seed);
    outbreaks = outbreaks.Line($"Seed {seed}", run.X, run["I"]);
}
Show(outbreaks);

void Show(object? result)
{
    if (result is Chart chart)
    {
        string file = Path.GetFullPath($"../artifacts/charts/4-catalogue-{++charts}.svg");
        chart.Save(file);
        result = $"{chart}: {file}";
    }
    Console.WriteLine($"{result}\n");
}
