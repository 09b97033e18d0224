// Generated from 5-forecast.ipynb. Run it with: dotnet run notebooks/5-forecast.cs
#:project ../src/Lotka/Lotka.csproj
#:project ../src/Lotka.Learning/Lotka.Learning.csproj
#:project ../src/Lotka.Reports/Lotka.Reports.csproj
#:property PublishAot=false
using Lotka;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Learning;
using Lotka.Reports;

Directory.SetCurrentDirectory((string)AppContext.GetData("EntryPointFileDirectoryPath")!);
int charts = 0;

// # Climate and forecasts
//
// Does the weather move transmission here, and does knowing it help to say how many cases are coming? The series is
// **synthetic**, weather and all, so the true answer is known: log transmission rises by 0.004 for each mm of rain
// above the month's mean, two months later, and by 0.15 for each °C, one month later.
//
// Run `dotnet build` in the repository first: the next cell loads what it builds.

var cases = CaseSeries.Read("../data/synthetic-climate.csv");
Show(cases.Plot());

// ## What does the weather do?
//
// Rain and cases both follow the seasons, so they would go together even if rain did nothing. The fit therefore uses
// only each month's departure from the usual for that month. Laplace's method is quick; leave `Method` out to sample
// the posterior itself.

var withWeather =
    new FitSettings { Population = 2_000_000, Covariates = ["rain", "temperature"], Method = FitMethod.Laplace };
var fit = Fit.Run(cases, withWeather);
Show(View.Table(fit.Covariates.Values.Select(weather =>
    new { weather.Name, weather.Effect, weather.LagMonths, weather.ShareExplained })));

// `Effect` is the change in log transmission for one unit, summed over lags. Here are the parts of the effect of 100 mm
// of rain.

var byLag = fit.Covariates["rain"].ByLag.Select(lag => new Estimate(100 * lag.Value, 100 * lag.Lower, 100 * lag.Upper));
Show(new Chart("Months later", "Change in log transmission").Threshold(0)
    .Intervals("", new[] { "0", "1", "2", "3" }, byLag));

// ## The next three months
//
// The forecast mixes the transmission model, boosted trees and a statistical baseline, with weights and widths learned
// from their earlier forecasts. The backtest repeats all of that at each of the last twelve months, with only what was
// known then.

var forecast = Forecast.Run(cases, new ForecastSettings { Ahead = 3, Backtest = 12, Fit = withWeather });
Show(forecast);

Show(forecast.Plot());

Show(forecast.PlotBacktest());

// ## Does the weather help?
//
// Next month's weather is not known, but the rain that has already fallen has yet to act. Here is the same backtest
// without it. Twelve origins are few: use 48 or more before you choose between methods on a real series.

var blind = Forecast.Run(cases,
    new ForecastSettings { Ahead = 3, Backtest = 12, Fit = withWeather with { Covariates = [] } });
Show(View.Table(forecast.Backtest.Zip(blind.Backtest, (one, other) =>
    new { one.Method, WisWithWeather = one.Wis, WisWithout = other.Wis })));

void Show(object? result)
{
    if (result is Chart chart)
    {
        string file = Path.GetFullPath($"../artifacts/charts/5-forecast-{++charts}.svg");
        chart.Save(file);
        result = $"{chart}: {file}";
    }
    Console.WriteLine($"{result}\n");
}
