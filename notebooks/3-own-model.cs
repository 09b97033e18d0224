// Generated from 3-own-model.ipynb. Run it with: dotnet run notebooks/3-own-model.cs
#:project ../src/Lotka/Lotka.csproj
#:project ../src/Lotka.Reports/Lotka.Reports.csproj
#:property PublishAot=false
using Lotka;
using Lotka.Analysis;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Reports;

Directory.SetCurrentDirectory((string)AppContext.GetData("EntryPointFileDirectoryPath")!);
int charts = 0;

// # Writing and fitting your own model
//
// A model is a short text. Lotka derives its equations, its R0 and the gradient of its fit, so yours gets all that a
// built-in one does. [The model language](../docs/reference/models.md) has the whole syntax.
//
// Run `dotnet build` in the repository first: the next cell loads what it builds.

// ## Write it
//
// Suppose that nobody carries malaria without symptoms, and that treatment protects for a month. Each arrow is a flow a
// day. The marks tell a fit which flow is infection, which is counted, and which parameter changes with the seasons.

var model = Model.Parse("""
    model treated "Everyone falls ill, and treatment protects for a while"

    parameter N     = 1e6   "people"  [population]
    parameter m     = 8     "mosquitoes per person"  [transmission]
    parameter a     = 0.3   "bites a mosquito takes a day"
    parameter b     = 0.3   "chance that a bite passes the parasite on"
    parameter eps   = 1/14  "rate of falling ill"
    parameter q     = 1/5   "rate of being treated"
    parameter omega = 1/30  "rate of losing protection"
    parameter eps_V = 1/12  "rate at which mosquitoes become infectious"
    parameter mu    = 0.1   "death rate of mosquitoes"

    population people:     S = N, E, I, P
    population mosquitoes: U = m * N, L, W

    S -> E : a * b * W / N each  [infection]
    E -> I : eps each
    I -> P : q each              [reported]
    P -> S : omega each

      -> U : mu * m * N
    U -> L : a * b * I / N each
    L -> W : eps_V each
    U, L, W -> : mu each
    """);
Show(model);

Show(model.Analyze().Diagram());

// A mistake gets its line, its column and a fix.

try { Model.Parse(model.Text.Replace("omega each", "omgea each")); }
catch (InputException mistake) { Console.WriteLine(mistake.Message); }

// ## Check it before you fit it

Show(model.Analyze());

Show(model.Simulate(days: 1500).Plot("E", "I", "P"));

// ## Fit it
//
// The series is **synthetic**. It was simulated from the built-in `seiars-sei`, which does have infection without
// symptoms.

var cases = CaseSeries.Read("../data/synthetic-limpopo-like.csv");
var settings = new FitSettings { Population = 6_000_000, SeasonStart = 7 };
var own = Fit.Run(cases, settings with { Model = model });
Show(own);

Show(own.Plot());

// ## Does the choice of model matter?
//
// Both models can follow the counts, since each has a free transmission curve. What differs is the R0 that they infer,
// because that depends on how long infections last. The built-in model's intervals also carry the doubt in its rates:
// write a `range` after a parameter to do the same. `lotka compare` sets two saved fits against each other.

var usual = Fit.Run(cases, settings);
Show(View.Table(own.Seasons.Zip(usual.Seasons, (a, b) => new { a.Name, Treated = a.R0Annual, BuiltIn = b.R0Annual })));

// ## Or change a model that exists
//
// `extends` keeps all that you do not restate. Here mosquitoes take exactly twelve days to become infectious, so fewer
// live to do so.

var delayed = Model.Parse("""
    model fixed-latency extends seiars-sei
    V_E -> V_I : after 1 / eps_V
    """);
Show(View.Table(new[] { Model.Load("seiars-sei"), delayed }.Select(each => new { each.Name, each.Analyze().R0 })));

void Show(object? result)
{
    if (result is Chart chart)
    {
        string file = Path.GetFullPath($"../artifacts/charts/3-own-model-{++charts}.svg");
        chart.Save(file);
        result = $"{chart}: {file}";
    }
    Console.WriteLine($"{result}\n");
}
