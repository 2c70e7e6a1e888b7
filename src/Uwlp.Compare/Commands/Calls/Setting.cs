using System.CommandLine;

namespace Uwlp.Compare.Commands.Calls;

/// <summary>
/// An option with a parser of its own, read with <see cref="Invocation.Get{T}(Setting{T})"/>. The parser's library sees an object, since
/// its code for each value type would be compiled at every start.
/// </summary>
internal sealed class Setting<T>(string name) : Option<object?>(name);
