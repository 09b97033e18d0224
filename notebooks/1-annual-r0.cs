// Generated from 1-annual-r0.ipynb. Run it with: dotnet run notebooks/1-annual-r0.cs
#:project ../src/Lotka/Lotka.csproj
#:project ../src/Lotka.Reports/Lotka.Reports.csproj
#:property PublishAot=false
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Reports;

Directory.SetCurrentDirectory((string)AppContext.GetData("EntryPointFileDirectoryPath")!);
int charts = 0;

// # From a case file to annual R0
//
// Is malaria sustaining itself here, and is that changing? This notebook answers from nine years of monthly counts.
// The series is **synthetic**: it is simulated to resemble Limpopo's, and holds no real case.
//
// Run `dotnet build` in the repository first: the next cell loads what it builds.

// ## Read the file
//
// Give a CSV file or a workbook as it was saved. Any guess that could change a number is shown as a note.
// For a file of several regions, add `new ReadOptions { Region = "Vhembe" }`.

var cases = CaseSeries.Read("../data/synthetic-limpopo-like.csv");
Show(cases);

// On a log scale, steady growth is a straight line.

Show(cases.Plot().OnLogScale());

// ## How fast does each season rise?
//
// λ is the slope of each rise. The Euler–Lotka relation turns it into the R0 that would keep that growth up.
// Brackets hold 95% intervals.

Show(Growth.BySeason(cases, seasonStart: 7));

// ## Fit the model
//
// A rise says nothing of the dry months, when transmission falls. The fit follows people and mosquitoes through every
// month, with transmission that changes through time. Its intervals allow for chance in who is infected, and for doubt
// about the biological rates. Read its verdict on convergence before its figures.

var fit = Fit.Run(cases, new FitSettings { Population = 6_000_000, SeasonStart = 7 });
Show(fit);

Show(fit.Plot());

// ## Annual R0
//
// Annual R0 is the R0 if one season's transmission came back every year. It alone has its threshold at 1:
// a season can rise fast, and still fail to make up for its dry months.

Show(fit.PlotR0());

var latest = fit.Seasons.Last(season => season.Complete);
Show($"In {latest.Name}, annual R0 was {latest.R0Annual}.");

// ## What if an assumption is wrong?
//
// The fit allows the ill three to ten days until they are treated. A rate that you give is held instead: here they wait
// for eight.

var slower = Fit.Run(cases, fit.Settings with { Model = Model.Load("seiars-sei").With("q", 1 / 8.0) });
Show(slower.Seasons);

// ## Save it
//
// The folder holds the report, the draws, and all that is needed to repeat the fit. `FitResult.Open` reads it again,
// and so do the commands, such as `lotka forecast`.

Show(fit.Save("../fits/notebook-1"));

void Show(object? result)
{
    if (result is Chart chart)
    {
        string file = Path.GetFullPath($"../artifacts/charts/1-annual-r0-{++charts}.svg");
        chart.Save(file);
        result = $"{chart}: {file}";
    }
    Console.WriteLine($"{result}\n");
}
