using Lotka.Storage;

namespace Lotka.Fitting;

public sealed partial class FitResult
{
    /// <summary>Opens a fit that was saved in a folder, by the library or on the command line.</summary>
    /// <exception cref="InputException">The folder holds no fit, or a file of it was changed or damaged.</exception>
    public static FitResult Open(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return FitFolder.Open(folder);
    }
}
