using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;

namespace Lotka.Checking;

/// <summary>The size of a calibration, and the design of its series where no real one gives that.</summary>
public sealed record CalibrationSettings
{
    private const int Years = 4, OutbreakDays = 183;
    private const double UsualCasesPerDay = 5, UsualPeople = 1e6;

    /// <summary>The number of series to simulate and fit.</summary>
    [Setting("runs", "N", "The series to simulate and fit.", Least = 2, Most = 5000)]
    public int Runs { get; init; } = 200;

    /// <summary>Days, weeks or months. By default months, or for an outbreak weeks.</summary>
    [Setting("period")]
    public PeriodKind? Period { get; init; }

    /// <summary>The length of a series. By default four years, or for an outbreak half a year.</summary>
    [Setting("periods", "N", "With no case file: the number of periods in a series.", Least = 1, Most = 20_000)]
    public int? Periods { get; init; }

    /// <summary>The cases a day at the start. By default 5, among a million people.</summary>
    [Setting("cases_per_day", "X", "With no case file: the cases a day at the start.")]
    public double? CasesPerDay { get; init; }

    /// <summary>The periods, the start, the model and the settings that every fit shares.</summary>
    internal FitPlan Design(FitSettings settings, CaseSeries? cases = null)
    {
        SettingAttribute.Check(this);
        if (cases is null)
        {
            int? january = settings.Transmission == Transmission.Seasonal ? 1 : null;
            return new FitPlan(LevelSeries(settings), settings with { SeasonStart = settings.SeasonStart ?? january });
        }
        string? stray = Periods is not null ? Advice.Setting("periods")
            : CasesPerDay is not null ? Advice.Setting("cases_per_day")
            : Period is { } kind && kind != cases.Kind ? Advice.Setting("period")
            : null;
        return stray is null ? new FitPlan(cases, settings) : throw new InputException(
            $"{stray} does not apply to a given series, which has its own periods and start. Leave out one of them, "
            + $"or take part of the file with {Advice.Setting("from")} and {Advice.Setting("to")}.");
    }

    private CaseSeries LevelSeries(FitSettings settings)
    {
        double rate = CasesPerDay ?? UsualCasesPerDay;
        string given = Advice.Setting("cases_per_day", Wording.Exact(rate));
        if (rate is not (> 0 and <= 1e9))
            throw new InputException($"{given}: give a number above zero and up to 1e9.");
        if (Period > PeriodKind.Month)
        {
            throw new InputException(
                $"A fit needs counts by day, week or month. Give one of those with {Advice.Setting("period")}.");
        }

        bool seasonal = settings.Transmission == Transmission.Seasonal;
        var (kind, first) = (Period ?? (seasonal ? PeriodKind.Month : PeriodKind.Week), new DateOnly(2018, 1, 1));
        var end = seasonal ? first.AddYears(Years) : first.AddDays(OutbreakDays);

        // Rounding the running total keeps the rate when a period has less than one case.
        long CasesBefore(DateOnly day) => (long)Math.Round(rate * (day.DayNumber - first.DayNumber));
        List<long?> counts = [];
        var period = Data.Period.Of(kind, first);
        while (Periods is null ? period.Start < end : counts.Count < Periods)
        {
            counts.Add(CasesBefore(period.Next) - CasesBefore(period.Start));
            period = Data.Period.Of(kind, period.Next);
        }
        return counts.Sum() > 0
            ? new CaseSeries(kind, first, counts) { Population = UsualPeople }
            : throw new InputException($"{given} makes no case in all the periods. Give more.");
    }
}
