namespace Lotka.Views;

/// <summary>
/// A result that can show itself. Give its class a <see cref="TypeFormatterSourceAttribute"/>,
/// for notebooks to find it.
/// </summary>
internal interface IViewable
{
    View View { get; }
}

/// <summary>
/// Has a notebook show an <see cref="IViewable"/> or an <see cref="IResult"/> as its view. The kernel finds this
/// attribute and all the members below by their names, so the library needs no reference to it.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TypeFormatterSourceAttribute : Attribute
{
    private const string Html = "text/html", Plain = "text/plain";

    public Type FormatterSourceType { get; } = typeof(Source);

    internal sealed class Source
    {
        public static IEnumerable<object> CreateTypeFormatters() => [new Formatter(Html), new Formatter(Plain)];
    }

    internal sealed record Formatter(string MimeType)
    {
        public bool Format(object value, TextWriter writer)
        {
            var view = value is IViewable own ? own.View : View.Of((IResult)value);
            writer.Write(MimeType == Plain ? view.ToString() : view.Markup);
            return true;
        }
    }
}
