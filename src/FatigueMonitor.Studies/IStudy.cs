namespace FatigueMonitor.Studies;

/// <summary>A study whose file has been read. Reading and running are apart, so that a misspelt key is found before any long work.</summary>
internal interface IStudy
{
    /// <summary>Throws an input error when the data cannot answer the question.</summary>
    StudyResult Run(StudyContext context);
}
