namespace FatigueMonitor.Signals.Files.Text;

/// <summary>What some cells say about the decimal mark. <c>12,5</c> and <c>1.234,5</c> prove a comma; <c>1,234</c> proves nothing.</summary>
internal sealed class DecimalMarks
{
    private const int EnoughProof = 20;
    private int _points, _commas;

    /// <summary>The mark that most cells prove, if any does.</summary>
    public char? Proven => _points + _commas == 0 ? null : _points >= _commas ? '.' : ',';

    /// <summary>Whether a cell had both marks, which shows that thousands are grouped.</summary>
    public bool GroupsThousands { get; private set; }

    /// <summary>The first cell that reads differently under the two marks.</summary>
    public string? Doubtful { get; private set; }

    /// <summary>Whether 1.234 may be taken at face value for want of proof. It may not after semicolons, which go with decimal commas.</summary>
    public bool PointIsUsual { get; init; }

    public DecimalMarks Weigh(IEnumerable<string> cells)
    {
        foreach (var cell in cells.TakeWhile(_ => _points + _commas < EnoughProof))
        {
            var (point, comma) = (NumberText.Parse(cell, '.'), NumberText.Parse(cell, ','));
            if (point is not null && comma is not null)
            {
                Doubtful ??= point.Equals(comma) ? null : cell;
            }
            else if ((point ?? comma) is not null)
            {
                (_points, _commas) = (_points + (point is null ? 0 : 1), _commas + (comma is null ? 0 : 1));
                GroupsThousands |= cell.Contains('.') && cell.Contains(',');
            }
        }

        return this;
    }

    /// <summary>The mark of the column weighed here, helped by the rest of its <paramref name="file"/>. Null while it is open.</summary>
    public char? Settle(DecimalMarks file)
    {
        if (Proven is not null || Doubtful is null)
        {
            return Proven;
        }

        var shown = Doubtful.Contains('.') ? '.' : ',';
        if (file.Proven is { } proven)
        {
            return proven == shown || file.GroupsThousands ? proven : null;
        }

        return shown == '.' && file.PointIsUsual ? '.' : null;
    }
}
