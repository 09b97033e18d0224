using Lotka.Data;
using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;

namespace Lotka.Reports.Pages.Sections;

/// <summary>The charts that run along the whole series.</summary>
internal static class CourseSections
{
    public static string Cases(FitResult fit) => Html.Section("Cases and the fitted model",
        $"Each dot is one {Phrase.Noun(fit.Series.Kind)}'s reported cases. If the model is right, "
        + $"about 95% of them lie in the pale band; here {Wording.Count(100 * fit.Checks.Coverage95)}% do."
        + (fit.Settings is { AllowsForChance: true, UsesParticles: false }
            ? " The line and the band allow for the luck seen in the earlier counts, so where cases are few they "
                + "follow the dots a little late."
            : ""),
        Html.Chart("cases", FitCharts.Cases(fit)));

    public static string Transmission(FitView view)
    {
        var (fit, uninformed) = (view.Fit, Uninformed(view.Fit));
        var (r0, rt) = (view.R0, TimeCourse.OfRt(fit.Fitted));

        // With no population nobody is depleted, and the one curve is an effective number.
        r0 = rt is not null && PopulationSize.IsUnknown(fit.Settings) ? null : r0?.Without(uninformed);
        r0 = r0?.Values.Any(value => value is not null) == true ? r0 : null;
        if (r0 is null && rt is null)
            return "";
        string[] notes =
        [
            r0 is null ? "" : "R0 at the moment is what that moment's conditions would give if they lasted: "
                + "the Euler–Lotka R0 of the fitted growth rate, with the fitted rates. "
                + "It rises above the dashed line at 1 "
                + "in the malaria season even where malaria is dying out: for the year as a whole, read annual R0. ",
            rt is null ? "" : "Rt is the number of infections that one would cause among the people as they were then: "
                + "it is below R0 by the share who were no longer susceptible. Imported cases are not in it.",
            BandNote(fit),
            uninformed.Count == 0 ? "" : " In the grey stretches the counts are too few, or too doubtful, to tell it.",
        ];
        return Html.Section("Transmission through time", string.Concat(notes),
            Html.Chart("transmission", FitCharts.Transmission(fit, r0, rt, uninformed)));
    }

    public static string BandNote(FitResult fit) => fit.Settings.FindsMode ? "" : " Bands are 95% intervals.";

    // Neighbouring periods are joined, so that each run is shaded once.
    private static List<Period> Uninformed(FitResult fit)
    {
        List<Period> runs = [];
        foreach (var period in fit.Fitted.Where(period => period.IsUninformed).Select(period => period.Period))
        {
            if (runs is [.., var last] && last.Next == period.Start)
                runs[^1] = new Period(last.Start, period.End);
            else
                runs.Add(period);
        }
        return runs;
    }
}
