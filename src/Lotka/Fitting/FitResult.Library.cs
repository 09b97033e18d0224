using Lotka.Results;
using Lotka.Storage;
using Lotka.Views;

namespace Lotka.Fitting;

[TypeFormatterSource]
public sealed partial class FitResult : IViewable
{
    View IViewable.View => View.Join(
        View.Sentences($"{SeasonText.Extent(Series)}; the model is {Settings.Model!.Name}.",
            DiagnosticText.Of(Diagnostics, Settings.Method)),
        View.Sentences(Warnings),
        View.Sentences(Outbreak is null ? [] : [$"The outbreak's R0 is {Outbreak.R0}, and its growth rate {Outbreak.Lambda} a day."]),
        new SeasonList(Seasons).View,
        View.Table("Estimated parameters", ["Parameter", ">Estimate", "Meaning"], ParameterRow.Of(this).Where(row => row.Fitted is not null)
            .Select(row => (string[])[row.Name, View.Cell(row.Fitted), row.Meaning])));

    /// <summary>Opens a fit that was saved in a folder, by the library or by <c>lotka fit</c>.</summary>
    /// <exception cref="InputException">The folder holds no fit, or a file of it was changed or damaged.</exception>
    public static FitResult Open(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return FitFolder.Open(folder);
    }

    /// <summary>The verdict, the warnings, the seasons and the estimated parameters.</summary>
    public override string ToString() => ((IViewable)this).View.ToString();
}
