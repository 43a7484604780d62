using System.Runtime.InteropServices;
using FatigueMonitor.Fatigue;

namespace FatigueMonitor.Monitoring.History;

/// <summary>
/// A load spectrum in about 500 bytes, so that each of several hundred bins can have one. Immutable.
/// A cell is half an octave of range and keeps Σn, Σn·r³, Σn·r⁶ and Σn·r⁹. It is read back as the two cycles that have those sums
/// (Gauss's rule), so damage is exact at slopes 3, 6 and 9 and close at others. When the cells run out, the lowest takes all smaller ranges.
/// </summary>
internal sealed class CoarseSpectrum
{
    private const int MaxCells = 12;
    private const int CellsPerOctave = 2;

    // Rising by index.
    private readonly Cell[] _cells;

    private CoarseSpectrum(Cell[] cells) => _cells = cells;

    public static CoarseSpectrum Empty { get; } = new([]);

    public double Cycles => _cells.Sum(cell => cell.Count);

    /// <summary>Σn·r³, in MPa³.</summary>
    public double CubeSum => _cells.Sum(cell => cell.Sum3);

    /// <summary>Σn·r⁶, in MPa⁶.</summary>
    public double SixthPowerSum => _cells.Sum(cell => cell.Sum6);

    /// <summary>The lower edge of the cell that holds a range. Counts and moments above such an edge are whole.</summary>
    public static double EdgeBelow(double range) => EdgeOf(IndexOf(range));

    public static CoarseSpectrum Read(BinaryReader reader)
    {
        var cells = new Cell[reader.ReadByte()];
        for (var i = 0; i < cells.Length; i++)
        {
            var cell = new Cell(reader.ReadInt16(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());
            var valid = i < MaxCells && cell.HoldsCycles && double.IsFinite(cell.Count + cell.Sum3 + cell.Sum6 + cell.Sum9 + cell.MeanSum6);
            cells[i] = valid && (i == 0 || cell.Index > cells[i - 1].Index) ? cell : throw new InvalidDataException("A stored bin's spectrum is damaged.");
        }

        return new(cells);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)_cells.Length);
        foreach (var cell in _cells)
        {
            writer.Write((short)cell.Index);
            foreach (var sum in (ReadOnlySpan<double>)[cell.Count, cell.Sum3, cell.Sum6, cell.Sum9, cell.MeanSum6])
            {
                writer.Write(sum);
            }
        }
    }

    public CoarseSpectrum Plus(LoadSpectrum spectrum) => spectrum.IsEmpty ? this : Plus(spectrum.ToCycles().Select(cycle => Cell.Of(cycle, 1)));

    public CoarseSpectrum Plus(CoarseSpectrum other) => _cells.Length == 0 ? other : Plus(other._cells);

    /// <summary>Takes out cycles that were added before.</summary>
    public CoarseSpectrum Minus(LoadSpectrum spectrum)
    {
        Cell[] cells = [.. _cells];
        foreach (var removed in spectrum.ToCycles().Select(cycle => Cell.Of(cycle, -1)))
        {
            // A range with no cell of its own was gathered into the next one up.
            if (Array.FindIndex(cells, cell => cell.Index >= removed.Index) is >= 0 and var at)
            {
                cells[at] = cells[at].Plus(removed);
            }
        }

        return new([.. cells.Where((cell, at) => cell.HoldsCycles && cell.Count > 1e-9 * _cells[at].Count)]);
    }

    /// <summary>At most two cycles a cell, rising by range. Their mean stress is the cell's, weighted to its larger ranges.</summary>
    public IEnumerable<Cycle> ToCycles()
    {
        foreach (var cell in _cells)
        {
            var (cube, meanStress) = (cell.Sum3 / cell.Count, cell.MeanSum6 / cell.Sum6);
            var variance = (cell.Sum6 / cell.Count) - (cube * cube);
            if (variance < 1e-6 * cube * cube)
            {
                yield return new(Math.Cbrt(cube), meanStress, cell.Count);
                continue;
            }

            var sd = Math.Sqrt(variance);
            var halfSkewness = ((cell.Sum9 / cell.Count) - (3 * cube * variance) - (cube * cube * cube)) / (variance * sd) / 2;
            var above = halfSkewness + double.Hypot(1, halfSkewness);
            var upperShare = 1 / (1 + (above * above));

            // The limits bind only on the rounding that a removal leaves behind.
            yield return new(Math.Cbrt(Math.Max(1e-9 * cube, cube - (sd / above))), meanStress, cell.Count * (1 - upperShare));
            yield return new(Math.Min(EdgeOf(cell.Index + 1), Math.Cbrt(cube + (sd * above))), meanStress, cell.Count * upperShare);
        }
    }

    private static int IndexOf(double range) => (int)Math.Floor(CellsPerOctave * Math.Log2(range));

    private static double EdgeOf(int index) => double.Exp2((double)index / CellsPerOctave);

    private CoarseSpectrum Plus(IEnumerable<Cell> additions)
    {
        var cells = new List<Cell>(MaxCells + 1);
        cells.AddRange(_cells);
        foreach (var added in additions.Where(cell => cell.Count > 0))
        {
            var at = 0;
            while (at < cells.Count && cells[at].Index < added.Index)
            {
                at++;
            }

            if (at < cells.Count && cells[at].Index == added.Index)
            {
                cells[at] = cells[at].Plus(added);
                continue;
            }

            cells.Insert(at, added);
            if (cells.Count > MaxCells)
            {
                cells[1] = cells[1].Plus(cells[0]);
                cells.RemoveAt(0);
            }
        }

        return new([.. cells]);
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Cell(int Index, double Count, double Sum3, double Sum6, double Sum9, double MeanSum6)
    {
        public bool HoldsCycles => Count > 0 && Sum3 > 0 && Sum6 > 0 && Sum9 > 0;

        public static Cell Of(Cycle cycle, int sign)
        {
            // The ninth power must stay a normal number.
            var range = Math.Clamp(cycle.Range, 1e-25, 1e25);
            var (count, cube) = (sign * cycle.Count, range * range * range);
            return new(IndexOf(range), count, count * cube, count * cube * cube, count * cube * cube * cube, count * cube * cube * cycle.Mean);
        }

        public Cell Plus(Cell other) => new(Index, Count + other.Count, Sum3 + other.Sum3, Sum6 + other.Sum6, Sum9 + other.Sum9, MeanSum6 + other.MeanSum6);
    }
}
