import type { VNode } from "preact";
import { formatQuantity, type PrefixSummary } from "../../src/index.js";

interface Props {
  readonly prefixes: readonly PrefixSummary[];
  /** In the whole trace. */
  readonly requests: number;
}

/** The busiest branches of the tree in which PPP counts requests. */
export function PrefixTree({ prefixes, requests }: Props): VNode {
  if (prefixes.length === 0) return <p class="hint">The names in this trace have no prefixes for PPP to learn from.</p>;
  return (
    <>
      <p class="hint">
        PPP counts the requests under each prefix of a name, and lets objects under busy prefixes live longer. These are
        the busiest prefixes of the whole trace.
      </p>
      <div class="prefixes">
        <div class="prefix heading">
          <span>prefix</span>
          <span>share</span>
          <span>requests</span>
          <span>objects</span>
        </div>
        <Branches prefixes={prefixes} requests={requests} most={prefixes[0].requests} />
      </div>
    </>
  );
}

interface BranchProps extends Props {
  /** The requests that fill a bar: those of the busiest host. */
  readonly most: number;
  /** The prefix above, which these all begin with. */
  readonly parent?: string;
}

function Branches({ prefixes, ...scale }: BranchProps): VNode {
  return (
    <ul>
      {prefixes.map((branch) => (
        <li key={branch.prefix}>
          {branch.children.length === 0 ? (
            <div class="prefix">
              <Cells branch={branch} {...scale} />
            </div>
          ) : (
            <details open={branch.requests === scale.most}>
              <summary class="prefix">
                <Cells branch={branch} {...scale} />
              </summary>
              <Branches prefixes={branch.children} {...scale} parent={branch.prefix} />
            </details>
          )}
        </li>
      ))}
    </ul>
  );
}

function Cells({
  branch,
  requests,
  most,
  parent = "",
}: Omit<BranchProps, "prefixes"> & { readonly branch: PrefixSummary }): VNode {
  const own = branch.prefix.startsWith(parent) ? branch.prefix.slice(parent.length) : branch.prefix;
  return (
    <>
      <span title={branch.prefix}>{formatQuantity(own, "text")}</span>
      <span class="share" style={{ "--filled": `${(100 * branch.requests) / most}%` }}>
        {formatQuantity(branch.requests / requests, "ratio")}
      </span>
      <span>{formatQuantity(branch.requests, "count")}</span>
      <span>{formatQuantity(branch.objects, "count")}</span>
    </>
  );
}
