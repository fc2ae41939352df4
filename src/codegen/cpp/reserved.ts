import { wordSet } from '../names.js';

/** Up to C++26, so that a header outlives the standard that it was generated for. */
const KEYWORDS = wordSet(`
  alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class
  co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue
  contract_assert decltype default delete do double dynamic_cast else enum explicit export extern false float for
  friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private
  protected public register reinterpret_cast requires return short signed sizeof static static_assert static_cast
  struct switch template this thread_local throw true try typedef typeid typename typeof union unsigned using
  virtual void volatile wchar_t while xor xor_eq`);

/** Macros of the C library, of GCC's default mode, and the best known of Windows. */
const MACROS = wordSet(`
  alloca assert errno i386 linux math_errhandling offsetof sched_priority stderr stdin stdout unix
  ABSOLUTE BUFSIZ CONST CSIGNAL DEBUG DELETE DOMAIN EOF ERROR FALSE IN INFINITY MAXFLOAT NAN NDEBUG NFDBITS NULL
  NZERO OPTIONAL OUT OVERFLOW RELATIVE TRUE UNDERFLOW VOID WCONTINUED WEOF WEXITED WIN32 WNOHANG WNOWAIT WSTOPPED
  WUNTRACED BYTE_ORDER CLOCKS_PER_SEC EXIT_FAILURE EXIT_SUCCESS FD_SETSIZE L_ctermid L_cuserid L_tmpnam MAX_CANON
  MAX_INPUT M_PI_2 M_PI_4 M_SQRT1_2 P_tmpdir PIPE_BUF TIME_UTC TIMER_ABSTIME`);

const ERROR_NUMBERS = wordSet(`
  2BIG ACCES ADDRINUSE ADDRNOTAVAIL ADV AFNOSUPPORT AGAIN ALREADY BADE BADF BADFD BADMSG BADR BADRQC BADSLT BFONT
  BUSY CANCELED CHILD CHRNG COMM CONNABORTED CONNREFUSED CONNRESET DEADLK DEADLOCK DESTADDRREQ DOM DOTDOT DQUOT
  EXIST FAULT FBIG HOSTDOWN HOSTUNREACH HWPOISON IDRM ILSEQ INPROGRESS INTR INVAL IO ISCONN ISDIR ISNAM KEYEXPIRED
  KEYREJECTED KEYREVOKED L2HLT L2NSYNC L3HLT L3RST LIBACC LIBBAD LIBEXEC LIBMAX LIBSCN LNRNG LOOP MEDIUMTYPE MFILE
  MLINK MSGSIZE MULTIHOP NAMETOOLONG NAVAIL NETDOWN NETRESET NETUNREACH NFILE NOANO NOBUFS NOCSI NODATA NODEV NOENT
  NOEXEC NOKEY NOLCK NOLINK NOMEDIUM NOMEM NOMSG NONET NOPKG NOPROTOOPT NOSPC NOSR NOSTR NOSYS NOTBLK NOTCONN
  NOTDIR NOTEMPTY NOTNAM NOTRECOVERABLE NOTSOCK NOTSUP NOTTY NOTUNIQ NXIO OPNOTSUPP OVERFLOW OWNERDEAD PERM
  PFNOSUPPORT PIPE PROTO PROTONOSUPPORT PROTOTYPE RANGE REMCHG REMOTE REMOTEIO RESTART RFKILL ROFS SHUTDOWN
  SOCKTNOSUPPORT SPIPE SRCH SRMNT STALE STRPIPE TIME TIMEDOUT TOOMANYREFS TXTBSY UCLEAN UNATCH USERS WOULDBLOCK
  XDEV XFULL`);

/** Families of macros. A name that ends in `_` or `_2` has already been renamed to avoid them. */
const MACRO_FAMILIES = [
  /^(?:ABSL|ADJ|ATOMIC|CLOCK|CLONE|CPU|FP|HUGE|JSON|LC|M|MATH|MOD|NL|NLOHMANN|PTHREAD|RENAME|SCHED|SEEK|STA)_[A-Z0-9]/,
  /^[A-Z][A-Z0-9_]*_(?:BIT|ENDIAN|MAX|MIN|WIDTH)$/,
  /^(?:SYS_[a-z_]|SNAN|SIG(?:ABRT|FPE|HUP|ILL|INT|KILL|PIPE|QUIT|SEGV|TERM)$)/,
];

export function isReserved(name: string): boolean {
  if (KEYWORDS.has(name) || MACROS.has(name)) return true;
  if (name.startsWith('E') && ERROR_NUMBERS.has(name.slice(1))) return true;
  return !/_\d*$/.test(name) && MACRO_FAMILIES.some((family) => family.test(name));
}

/** C++ reserves names such as `__typename` and `_Entity`, so their underscore moves to the end. */
export function identifierFor(name: string): string {
  if (!/^_[_A-Z]/.test(name)) return name;
  const bare = name.replace(/^_+/, '');
  return /^[A-Za-z]/.test(bare) ? `${bare}_` : `n${bare}_`;
}
