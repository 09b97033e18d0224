namespace Lotka;

/// <summary>A file, setting or model that cannot be used. The message gives the place, the value and the fix.</summary>
public sealed class InputException : Exception
{
    /// <summary>For a front end's own refusals.</summary>
    public InputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
