namespace Lotka.Fitting;

internal static class Identifiability
{
    public static IEnumerable<string> Warnings(FittedModel _1, ModeSearch _2) => [];
}
