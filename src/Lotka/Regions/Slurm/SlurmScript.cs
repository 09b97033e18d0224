using Lotka.Views;

namespace Lotka.Regions;

/// <summary>The script that a batch would submit to a cluster next.</summary>
[TypeFormatterSource]
public sealed class SlurmScript : IResult
{
    internal SlurmScript(string? text, string[] notes) => (Text, Notes) = (text, notes);

    /// <summary>Null when no region needs a fit.</summary>
    public string? Text { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Notes { get; }

    IReadOnlyList<string> IResult.Warnings => [];

    View IResult.View => Text is null ? View.Join() : View.Code(Text.TrimEnd());

    string IResult.ToJson() => JsonText.Of(new ScriptJson(Text), BatchJsonContext.Default);

    /// <summary>The script.</summary>
    public override string ToString() => View.Of(this).ToString();
}
