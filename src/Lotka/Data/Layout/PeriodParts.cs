using Lotka.Data.Periods;

namespace Lotka.Data.Layout;

/// <summary>A period that a file spreads over several cells.</summary>
/// <param name="Main">A date, week, month or quarter, with or without its year.</param>
internal sealed record PeriodParts(PeriodLabel? Year = null, PeriodLabel? Main = null, PeriodLabel? Day = null)
{
    public static PeriodParts None { get; } = new();

    public PeriodParts With(PeriodLabel? label) => label is null ? this
        : label.IsYear ? this with { Year = label }
        : label.Form == LabelForm.DayOfMonth ? this with { Day = label }
        : this with { Main = label };

    public PeriodParts With(PeriodParts other) => new(other.Year ?? Year, other.Main ?? Main, other.Day ?? Day);
}
