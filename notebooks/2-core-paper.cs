// Generated from 2-core-paper.ipynb. Run it with: dotnet run notebooks/2-core-paper.cs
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

// # Funo and Iwami's model, worked through
//
// Takaaki Funo and Shingo Iwami (マラリア流行の数理モデル：データ解析への応用を目指して, Kyushu University) build a model of reported malaria
// cases, find its R0 in two ways, and tie R0 to the early growth rate. Lotka derives each step from the model's flows;
// here each is set beside the paper's closed form. The paper gives no values, so these are working assumptions for
// falciparum malaria.
//
// Run `dotnet build` in the repository first: the next cell loads what it builds.

// ## The model
//
// People are susceptible (S), incubating (E), ill (I), infected without symptoms (A), or reported and treated (R).
// Mosquitoes are susceptible, incubating or infectious. Rates are per day.

var model = Model.Load("seiar-sei");
Show(model);

var analysis = model.Analyze();
Show(analysis.Diagram());

// ## The next-generation matrix
//
// While infection is rare it follows x′ = (F − V)·x. F holds new infections, of mosquitoes as well as people, and V all
// other movement. The printed V lacks the entry −ε_V, which takes mosquitoes from V_E to V_I. R is left out here, since
// at θ = 0 the treated infect nobody.

var hops = analysis.NextGeneration(eachHop: true);
Show(hops);

// That radius counts each bite as a generation. From person to person takes two, so R0 is its square. With Δ the mean
// stay in each compartment, the paper finds R0 = m·ε·ε_V·β·β_V·Δ1·Δ2·Δ3·Δ6·(1 + σ·r·Δ4).

double d = model["d"], r = model["r"], q = model["q"], mu = model["mu"], eps = model["eps"], epsV = model["eps_V"];
double d1 = 1 / (eps + d), d2 = 1 / (mu + epsV), d3 = 1 / (r + q + d), d4 = 1 / (model["eta"] * q + d), d6 = 1 / mu;
double silent = model["sigma"] * r * d4;
double paper = model["m"] * eps * epsV * model["beta"] * model["beta_V"] * d1 * d2 * d3 * d6 * (1 + silent);
Show(View.Table([new { Paper = paper, RadiusSquared = Math.Pow(hops.SpectralRadius, 2), Lotka = analysis.R0 }]));

// ## The generation kernel
//
// Φ(s) is the rate at which one person's infection leads to other people's, s days after it began. Its area is R0
// again. The long tail is the work of those with no symptoms, who are seldom treated.

Show(analysis.Kernel(days: 250).Plot());

var area = analysis.Kernel(days: 3000)["kernel"].Sum();
Show(View.Table([new { Area = area, analysis.R0, MeanDays = analysis.GenerationTime }]));

// ## The Euler–Lotka relation
//
// Infection grows at the rate λ for which ∫ e^(−λs)·Φ(s) ds = 1. Solved for R0, that is the paper's last equation:
//
// R0 = (1 + λΔ1)(1 + λΔ2)(1 + λΔ3)(1 + λΔ4)(1 + λΔ6)·(1 + σ·r·Δ4) / (1 + λΔ4 + σ·r·Δ4)

double Paper(double l) =>
    (1 + l * d1) * (1 + l * d2) * (1 + l * d3) * (1 + l * d4) * (1 + l * d6) * (1 + silent) / (1 + l * d4 + silent);
double[] rates = [-0.009, -0.005, 0, 0.01, 0.02, 0.03];
var sweep = analysis.Sweep("m", 0.5, 10);
Show(new Chart("λ, per day", "R0").Line("Lotka", sweep["lambda"], sweep["R0"])
    .Points("The paper", rates, rates.Select(Paper)).Threshold(1));

// It works both ways: from the parameters to λ, and from an observed λ to R0. A solution of the full model does grow at
// that rate.

var reported = model.Simulate(days: 200, start: new Dictionary<string, double> { ["I"] = 1 })["reported"];
double simulated = Math.Log(reported[200] / reported[199]);
Show(View.Table([new { analysis.Lambda, Simulated = simulated, R0FromSimulated = analysis.R0At(simulated) }]));

// ## From counts to R0
//
// The paper leaves the estimate of λ from reported cases to future work. Here it is for one rise of the **synthetic**
// example series.

var cases = CaseSeries.Read("../data/synthetic-limpopo-like.csv");
var rise = Growth.InWindow(cases, new Period(new(2017, 8, 1), new(2018, 1, 31)), model);
Show(View.Table([new { rise.Lambda, rise.DoublingDays, rise.R0Growth, rise.R0GrowthWithAssumptions }]));

// The last interval is wider because it also draws the rates from their plausible ranges. These are the ones that move
// R0 itself most:

Show(analysis.PlotElasticities());

void Show(object? result)
{
    if (result is Chart chart)
    {
        string file = Path.GetFullPath($"../artifacts/charts/2-core-paper-{++charts}.svg");
        chart.Save(file);
        result = $"{chart}: {file}";
    }
    Console.WriteLine($"{result}\n");
}
