using Lotka.Data;
using Lotka.Fitting;
using Lotka.Models;
using Lotka.Results;

namespace Lotka.Tests.Results;

public class SensitivityTests
{
    // Transmission falls in the last year, so annual R0 is far from 1, where the rates matter. The people are few
    // enough to be depleted.
    private static readonly CaseSeries Falling = Examples.Recipe().Generate()
        .WithCounts((cases, month) => (long?)(8 * cases * Math.Exp(-0.12 * Math.Max(0, month - 22))));

    [SlowTheory]
    [InlineData("seiars-sei", "q", "eta", "sigma", "mu", "N", "omega")]
    [InlineData("macdonald", "tau_m", "r")]
    public void Annual_R0_moves_as_in_a_real_fit_with_the_rate_set(string model, params string[] names)
    {
        var settings = Plain.Settings with
        {
            Model = Model.Load(model),
            Population = 1e6,
            SeasonStart = 7,
            Method = FitMethod.Map,
        };
        var fit = Fit.Run(Falling, settings);
        var effects = new FitView(fit).Effects;
        double changes = 0, errors = 0;
        foreach (var effect in names.Select(name => effects.Single(effect => effect.Assumption.Name == name)))
        {
            foreach (var (end, isLow) in effect.Assumption.Ends.Zip([true, false]))
            {
                var refit = Fit.Run(Falling, end.Name == "N"
                    ? settings with { Population = end.Value }
                    : settings with { Set = new Dictionary<string, double> { [end.Name] = end.Value } });
                foreach (var (before, after) in fit.Seasons.Zip(refit.Seasons))
                {
                    var (swing, truth) = (effect.BySeason[before.Name], after.R0Annual.Value);
                    double quick = (isLow ? swing.AtLow : swing.AtHigh).Value,
                        change = Math.Abs(before.R0Annual.Value / truth - 1);
                    Near.Relative(truth, quick, 0.02 + 0.2 * change, what: $"{end} {before.Name}");
                    (changes, errors) = (changes + change, errors + Math.Abs(quick / truth - 1));
                }
            }
        }
        Assert.InRange(errors / changes, 0, 0.2);
    }

    [Fact]
    public void Both_R0s_of_an_outbreak_follow_the_closed_form()
    {
        // In SIR, R0 = 1 + λ/(γ + d).
        const double Lambda = 0.05;
        var counts = Enumerable.Range(0, 12).Select(week => (long?)Math.Round(1000 * Math.Exp(7 * week * Lambda)));
        var view = new FitView(Fit.Run(new CaseSeries(PeriodKind.Week, new(2020, 1, 6), counts), Plain.Settings with
        {
            Model = Examples.Parse(Examples.Sir),
            Transmission = Transmission.Constant,
            Method = FitMethod.Map,
        }));
        foreach (var effects in new[] { view.Effects, view.Growth.Effects })
        {
            Assert.Equal(["gamma", "d"], effects.Select(effect => effect.Assumption.Name));
            Near.Relative(1 + Lambda / 0.101, effects[0].BySeason.Values.Single().AtLow, 0.002);
            Near.Relative(1 + Lambda / 0.401, effects[0].BySeason.Values.Single().AtHigh, 0.002);
        }
    }

    [Fact]
    public void A_value_that_the_model_cannot_take_gives_no_R0()
    {
        string text = Examples.Sir.Replace("I -> R : gamma each [reported]",
            "I -> R : share * gamma each [reported]\nI -> S : (1 - share) * gamma each")
            .Replace("parameter d =", "parameter share = 0.7\nparameter d =");
        var view = new FitView(Fit.Run(Falling,
            Plain.Settings with { Model = Examples.Parse(text), SeasonStart = 7, Method = FitMethod.Map }));
        var swing = view.Effects.Single(effect => effect.Assumption.Name == "share").BySeason["2017/18"];
        Assert.NotNull(swing.AtLow);
        Assert.Null(swing.AtHigh);
    }
}
