using Lotka.Analysis;
using Lotka.Data;
using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Planning;

/// <summary>Checks a fit's weather, and makes its <see cref="Climate"/>.</summary>
internal static class ClimatePlan
{
    private const int LongestGap = 92, LeastDays = 3 * 365, MostContrast = 20;

    /// <param name="series">The part that is fitted.</param>
    public static Climate Of(CaseSeries series, FitSettings settings, Model model, ColumnChoice columns)
    {
        string[] inRates =
            [.. model.Parameters.Where(parameter => parameter is { Role: ParameterRole.Covariate, IsSet: false })
                .Select(parameter => parameter.Name)];
        Check(series, settings, inRates, columns);
        Covariate Read(string name)
        {
            var measured = columns.Weather(name, series.Span);
            CheckGaps(measured, series, columns.Notes);
            return new Covariate(measured, series.Kind, series.Span);
        }

        var climate =
            new Climate([.. settings.Covariates.Distinct().Select(Read)], [.. inRates.Select(Read)], settings.Lags);
        if (climate.InCurve.FirstOrDefault(covariate =>
            covariate.Deviation <= 1e-9 * Math.Abs(covariate.Mean)) is { } steady)
            throw new InputException($"{steady.Name} is the same in every year, so its effect cannot be told from "
                + $"the yearly cycle. Give each year's own values, or leave it out of {Advice.Setting("covariates")}.");
        if (climate.InCurve.GroupBy(covariate => covariate.Effect(0).Name)
            .FirstOrDefault(same => same.Count() > 1) is { } alike)
            throw new InputException($"The effects of {Phrase.List(alike.Select(covariate => covariate.Name))} would "
                + $"both be named {alike.Key}. Rename a column, so that they differ in a Latin letter or a digit.");
        return climate;
    }

    /// <summary>The model with each of its covariates at its mean, where a fit's normaliser is taken.</summary>
    public static Model AtMean(Model model, Climate climate, CaseSeries series)
    {
        var usual =
            model.With(climate.InRates.Select(covariate => KeyValuePair.Create(covariate.Name, covariate.Mean)));
        foreach (var covariate in climate.InRates)
        {
            double[] values = [.. series.Observations.Select(seen => covariate.Value(seen.Period.Start)).Order()];
            double R0(double value) => NextGeneration.Of(usual.With([new(covariate.Name, value)])).R0;
            double best = Enumerable.Range(0, 11).Select(tenth => Statistics.Quantile(values, tenth / 10.0)).MaxBy(R0);
            if (R0(best) > MostContrast * R0(covariate.Mean))
                throw new InputException($"{model.Name} hardly transmits at the mean {covariate.Name} "
                    + $"of {series.Label}, {Wording.Number(covariate.Mean)}: R0 is over {MostContrast} times "
                    + $"as high at {Wording.Number(best)}. A fit scales transmission at the mean climate. "
                    + $"Check the unit, or use the default model with {Advice.Setting("covariates", covariate.Name)}.");
        }
        return usual;
    }

    private static void Check(CaseSeries series, FitSettings settings, string[] inRates, ColumnChoice columns)
    {
        if (settings.Climate is not null && settings.Covariates.Count + inRates.Length == 0)
            throw new InputException($"{Advice.Setting("climate")} is given, but nothing uses it. "
                + $"Choose with {Advice.Setting("covariates")} from {columns.Choices}.");
        if (settings.Covariates.Count == 0)
            return;
        if (settings.Transmission == Transmission.Constant)
            throw new InputException("Constant transmission cannot follow the weather. "
                + $"Leave out {Advice.Setting("covariates")} or {Advice.Setting("transmission", "constant")}.");
        if (series.Span.Days < LeastDays)
            throw new InputException($"{series.Label} covers {series.Span}. Covariates need three years, "
                + $"to tell a year's weather from the usual. Add more, or leave out {Advice.Setting("covariates")}.");
    }

    private static void CheckGaps(Measurements measured, CaseSeries series, List<string> notes)
    {
        Period[] gaps = [.. series.Observations.Select(seen => seen.Period)
            .Where(period => measured.At(period.Start) is null)];
        Period? run = null;
        foreach (var gap in gaps)
        {
            run = run?.Next == gap.Start ? new Period(run.Start, gap.End) : gap;
            if (run.Days > LongestGap || run == series.Span)
            {
                var end = series.Observations.FirstOrDefault(seen =>
                    seen.Period.Start > gap.End && measured.At(seen.Period.Start) is not null);
                throw new InputException($"{measured.Name} is missing from {Wording.Date(run.Start)} to "
                    + $"{Wording.Date(end?.Period.Start.AddDays(-1) ?? series.Span.End)}, "
                    + $"so it does not cover {series.Label}: only a gap of up to three months is filled. "
                    + $"Fill it in, or fit other periods with {FitPlan.FromAndTo}.");
            }
        }
        if (gaps.Length > 0)
            notes.Add($"{measured.Name} is missing in {Wording.Count(gaps.Length, Phrase.Noun(series.Kind))}, the "
                + $"first on {Wording.Date(gaps[0].Start)}. Each gap was filled with the mean for that time of year.");
    }
}
