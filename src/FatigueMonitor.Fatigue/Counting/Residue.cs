namespace FatigueMonitor.Fatigue;

/// <summary>
/// The turning points that have closed no cycle yet. Their ranges first grow and then shrink. The last one is the latest
/// sample: going further the same way can only close more cycles, never reopen one, so it need not wait to be confirmed.
/// </summary>
internal sealed class Residue(ReadOnlySpan<double> points)
{
    private double[] _points = points.ToArray();
    private int _depth = points.Length;

    public ReadOnlySpan<double> Points => _points.AsSpan(0, _depth);

    public void Clear() => _depth = 0;

    /// <summary>Takes finite values, which need not be turning points, and closes cycles by the four-point rule.</summary>
    public void Push(scoped ReadOnlySpan<double> values, ref CycleBatch closed)
    {
        var (stack, depth) = (_points, _depth);
        foreach (var value in values)
        {
            if (depth > 0 && value == stack[depth - 1])
            {
                continue;
            }

            var rising = depth > 0 && value > stack[depth - 1];
            if (depth > 1 && rising == (stack[depth - 1] > stack[depth - 2]))
            {
                depth--;
            }

            // Values are compared, not ranges: a subtraction rounds, and could make a tie of two that differ.
            while (depth > 2 && (rising
                ? value >= stack[depth - 2] && stack[depth - 1] >= stack[depth - 3]
                : value <= stack[depth - 2] && stack[depth - 1] <= stack[depth - 3]))
            {
                closed.Add(stack[depth - 2], stack[depth - 1]);
                depth -= 2;
            }

            if (depth == stack.Length)
            {
                Array.Resize(ref _points, Math.Max(64, 2 * depth));
                stack = _points;
            }

            stack[depth++] = value;
        }

        _depth = depth;
    }

    /// <summary>
    /// Gives up an even number of points, under half of all, from the end that is further from the largest range. Each pair
    /// is charged as a whole cycle of the larger range next to it, which is no less than it could have added by staying.
    /// </summary>
    public void Shed(int points, ref CycleBatch closed)
    {
        var largest = 0;
        for (var i = 1; i < _depth - 1; i++)
        {
            largest = Math.Abs(_points[i + 1] - _points[i]) > Math.Abs(_points[largest + 1] - _points[largest]) ? i : largest;
        }

        // The last two stay, because they say where the signal is and which way it is going.
        var (first, larger) = largest > _depth / 2 ? (0, 1) : (_depth - 2 - points, -1);
        for (var pair = first; pair < first + points; pair += 2)
        {
            closed.Add(_points[pair + larger], _points[pair + larger + 1]);
        }

        Points[(first + points)..].CopyTo(_points.AsSpan(first));
        _depth -= points;
    }
}
