using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;

namespace Lotka.Checking;

/// <summary>The periods and the start of a calibration that has no case file. What is null takes its default.</summary>
internal sealed record CalibrationDesign(PeriodKind? Kind = null, int? Periods = null, double? CasesPerDay = null)
{
    private const int MostPeriods = 20_000, Years = 4, OutbreakDays = 183;
    private const double UsualCasesPerDay = 5, UsualPeople = 1e6;

    /// <summary>Four years of months, or for an outbreak half a year of weeks; 5 cases a day among a million people.</summary>
    /// <exception cref="InputException">The design or the settings cannot give a fit.</exception>
    public FitPlan Plan(FitSettings settings)
    {
        if (Periods is < 1 or > MostPeriods)
            throw new InputException($"--periods {Periods}: give 1 to {Wording.Count(MostPeriods)}.");
        if (CasesPerDay is not (null or (> 0 and <= 1e9)))
            throw new InputException($"--cases-per-day {Wording.Exact(CasesPerDay.Value)}: give a number above zero and up to 1e9.");
        if (Kind > PeriodKind.Month)
            throw new InputException("A fit needs counts by day, week or month. Give one of those with --period.");

        bool seasonal = settings.Transmission == Transmission.Seasonal;
        var (kind, first) = (Kind ?? (seasonal ? PeriodKind.Month : PeriodKind.Week), new DateOnly(2018, 1, 1));
        var end = seasonal ? first.AddYears(Years) : first.AddDays(OutbreakDays);

        // Rounding the running total keeps the rate when a period has less than one case.
        long CasesBefore(DateOnly day) => (long)Math.Round((CasesPerDay ?? UsualCasesPerDay) * (day.DayNumber - first.DayNumber));
        List<long?> counts = [];
        for (var period = Period.Of(kind, first); counts.Count < Periods || (Periods is null && period.Start < end);
            period = Period.Of(kind, period.Next))
            counts.Add(CasesBefore(period.Next) - CasesBefore(period.Start));
        if (CasesPerDay is { } rate && counts.Sum() == 0)
            throw new InputException($"--cases-per-day {Wording.Exact(rate)} makes no case in all the periods. Give more.");
        return new FitPlan(
            new CaseSeries(kind, first, counts) { Population = UsualPeople }, settings with { SeasonStart = settings.SeasonStart ?? 1 });
    }
}
