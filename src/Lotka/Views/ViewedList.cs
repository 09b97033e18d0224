using System.Collections.ObjectModel;

namespace Lotka.Views;

/// <summary>A list that shows itself as one table, where a notebook would show a tree for each item.</summary>
[TypeFormatterSource]
internal sealed class ViewedList<T>(IEnumerable<T> items, Func<IReadOnlyList<T>, View> view)
    : ReadOnlyCollection<T>([.. items]), IViewable
{
    public View View => view(this);

    public override string ToString() => View.ToString();
}
