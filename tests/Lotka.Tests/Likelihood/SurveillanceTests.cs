using Lotka.Data;
using Lotka.Likelihood;

namespace Lotka.Tests.Likelihood;

public class SurveillanceTests
{
    private static readonly Period Year = new(new(2020, 1, 1), new(2020, 12, 31));
    private static readonly Period June = Period.Of(PeriodKind.Month, new(2020, 6, 1));

    // The rate is of reported cases. If a quarter of all cases is reported, each stands for four that can infect.
    [Fact]
    public void Imported_cases_are_as_underreported_as_local_ones()
    {
        var surveillance = new Surveillance(Year) { Fraction = 0.25, ImportedPerDay = 2 };

        Assert.Equal(8, surveillance.Imports(June), 1e-12);
        Assert.Equal(100 - 2 * 30, surveillance.Local(new CaseSeries(PeriodKind.Month, June.Start, [100])).Total);
    }

    [Fact]
    public void Late_reports_lower_the_last_counts_and_not_those_that_are_forecast()
    {
        var surveillance = new Surveillance(Year) { Fraction = 0.5, Arrived = _ => 0.2 };

        Assert.Equal(0.1, surveillance.Share(Period.Of(PeriodKind.Day, Year.End)), 1e-12);
        Assert.Equal(0.5, surveillance.Share(Period.Of(PeriodKind.Day, Year.Next)), 1e-12);
    }
}
