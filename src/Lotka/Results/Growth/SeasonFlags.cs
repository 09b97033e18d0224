using Lotka.Planning;

namespace Lotka.Results;

/// <summary>What a reader must know about a season's figures.</summary>
internal static class SeasonFlags
{
    public const string FewCases = "few_cases";
    public const string FewCasesInRise = "few_cases_in_rise";
    public const string FewLocalCases = "few_local_cases";
    public const string ReportingChange = "reporting_change";
    public const string NoRise = "no_rise";
    public const string TooFewPeriods = "too_few_periods";
    public const string Gaps = "gaps";
    public const string Incomplete = "incomplete";
    public const string OutOfRange = "lambda_out_of_range";
    public const string IntervalOutOfRange = "interval_out_of_range";
    public const string NoPopulation = "no_population";
    public const string HighBurden = "high_burden";
    public const string SuspectCounts = "suspect_counts";
    public const string FadedOut = "faded_out";

    /// <summary>The cases per 1,000 people in a season from which its burden is high.</summary>
    public const int HighIncidence = 100;

    /// <summary>A season, or its rise, with fewer cases than this has no growth rate.</summary>
    public const int LeastCases = FitPlan.LeastCases;

    /// <summary>One plain sentence; a flag that is not one of these is given back as it is.</summary>
    public static string Explain(string flag) => flag switch
    {
        FewCases => $"The season has fewer than {LeastCases} cases, too few to say anything about transmission.",
        FewCasesInRise =>
            $"The rise has fewer than {LeastCases} cases, or has them in too few periods, to give a growth rate.",
        FewLocalCases => $"The season has fewer than {LeastCases} local cases, too few for a growth rate.",
        ReportingChange => "Reporting changed by an unknown factor during the rise, so the counts give no growth rate.",
        NoRise => "No single, steady rise stands out from the noise in this season.",
        TooFewPeriods => "The season has fewer than three observed periods, too few for a growth rate.",
        Gaps => "Some periods of the season are missing; they are left out, not counted as zero.",
        Incomplete => "The series covers only part of this season.",
        OutOfRange => "Cases fall faster than infections end in the model, so no R0 gives this λ.",
        IntervalOutOfRange => "λ's interval reaches a fall too fast for any R0, "
            + "at the model's rates or others in their ranges, so an R0 has no lower end.",
        NoPopulation => "No population is known, so the figures are effective numbers: lower bounds on R0.",
        HighBurden => $"The season has {HighIncidence} cases or more per 1,000 people, so counts alone cannot give R0.",
        SuspectCounts =>
            "The season's figures rest on counts that may be wrong, so it gets no verdict: see the warning.",
        FadedOut => "Infection had probably died out, perhaps by luck, so the want of cases says nothing about R0: "
            + "one that arrived might still spread.",
        _ => flag,
    };
}
