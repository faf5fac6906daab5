;;; org-repeat-by-cron-typos.el --- Find typos in a drawer  -*- lexical-binding: t; -*-

;;; Commentary:

;; A misspelt rule is no rule, and its task would stay done without a
;; word.  But other people's properties may look much like ours.  So a
;; typo stops a completion only if its name is nearly that of a rule, and
;; the program reads its value as one.  Every task that is completed passes
;; through here, and the program is asked only about such a name.

;;; Code:

(require 'cl-lib)
(require 'org-repeat-by-cron-entry)

(cl-defstruct (org-repeat-by-cron--typo
               (:constructor org-repeat-by-cron--make-typo (position text &optional name value)) (:copier nil))
  "A line that seems meant for one of our properties, but does not set it."
  position
  (text nil :documentation "What to tell the user.")
  (name nil :documentation "The property that seems meant.")
  value)

;;;; Names

(defconst org-repeat-by-cron--shortest-misspelt 7
  "A name with fewer letters than this is one edit from too many words.")

(defvar org-repeat-by-cron--near-names (make-hash-table :test #'equal)
  "Maps (NAME . OUR-NAMES) to the one of ours that NAME is or nearly is, or nil.")

(defun org-repeat-by-cron--one-swap-p (one other)
  "Return non-nil if the string OTHER is ONE with two neighbours swapped."
  (cl-loop for at from 1 below (length one)
           thereis (equal other (concat (substring one 0 (1- at))
                                        (list (aref one at) (aref one (1- at)))
                                        (substring one (1+ at))))))

(defun org-repeat-by-cron--alike-p (typed name)
  "Return non-nil if TYPED is at most one edit or swap from NAME.
Letter case, and what stands between the words, make no difference."
  (cl-flet ((letters (text) (upcase (replace-regexp-in-string "[-_:：[:blank:]]" "" text))))
    (let ((typed (letters typed)) (name (letters name)))
      (or (equal typed name)
          (and (>= (length name) org-repeat-by-cron--shortest-misspelt)
               (or (= (string-distance typed name) 1)
                   (and (= (length typed) (length name)) (org-repeat-by-cron--one-swap-p typed name))))))))

(defun org-repeat-by-cron--near-name (typed names)
  "Return the one of NAMES that TYPED is, or nearly is."
  (let ((known (gethash (cons typed names) org-repeat-by-cron--near-names 'unknown)))
    (when (> (hash-table-count org-repeat-by-cron--near-names) 500) (clrhash org-repeat-by-cron--near-names))
    (if (eq known 'unknown)
        (puthash (cons typed names)
                 (or (assoc-string typed names t)
                     (seq-find (apply-partially #'org-repeat-by-cron--alike-p typed) names))
                 org-repeat-by-cron--near-names)
      known)))

;;;; Lines that are no properties

(defun org-repeat-by-cron--typo-on-line (names in-drawer wording)
  "Return a typo if this line is meant to set one of NAMES.
Unless it is IN-DRAWER it must begin with a colon, or it is prose.
WORDING is a format string for the name."
  (let ((line (buffer-substring-no-properties (point) (line-end-position))))
    (cl-loop for regexp in (if in-drawer
                               '("\\`[ \t:：]*\\([^:：]\\{1,30\\}\\)[:：]" "\\`[ \t:：]*\\([-_[:alnum:]]+\\)")
                             '("\\`[ \t]*[:：]\\([[:alpha:]][^:：]\\{1,29\\}\\)[:：]" "\\`[ \t]*[:：]\\([-_[:alnum:]]+\\)"))
             thereis (when-let* (((string-match regexp line))
                                 (value (substring line (match-end 0)))
                                 (name (org-repeat-by-cron--near-name (match-string 1 line) names)))
                       (org-repeat-by-cron--make-typo (point) (format wording name) name (string-trim value))))))

(defun org-repeat-by-cron--stray-line (names)
  "Return a typo if this line, outside any drawer, is for one of NAMES."
  (org-repeat-by-cron--typo-on-line names nil "%s is outside the drawer; put it between :PROPERTIES: and :END:"))

(defun org-repeat-by-cron--unreadable-drawer (names)
  "Return the typos for NAMES in a drawer near point that Org cannot read."
  (let ((case-fold-search t))
    (while (and (not (eobp))
                (or (looking-at-p "[[:blank:]\r]*$")
                    (looking-at-p org-planning-line-re)
                    (and (looking-at-p "[ \t]*:LOGBOOK:")
                         (re-search-forward "^[ \t]*:END:" (org-entry-end-position) t))))
      (forward-line))
    (when (looking-at-p "[[:blank:]]*[:：]?PROPERT\\(?:IES\\|Y\\)[:：]?[[:blank:]\r]*$")
      (cl-loop while (and (zerop (forward-line)) (not (org-at-heading-p)))
               for at-end = (looking-at-p "[ \t]*:END:")
               when (if at-end
                        (progn (forward-line) (org-repeat-by-cron--stray-line names))
                      (org-repeat-by-cron--typo-on-line
                       names t (concat "Org cannot read the drawer with this task's %s; "
                                       "look for a blank line, a ^M, or a line that is not :NAME: value")))
               collect it
               until at-end))))

;;;; An entry

(defun org-repeat-by-cron--misspelt (drawer names)
  "Return a typo for each property in DRAWER that is nearly one of NAMES."
  (cl-loop for (typed value start) in drawer
           for name = (org-repeat-by-cron--near-name typed names)
           when (and name (not (assoc-string typed (list name (concat name "+")) t)))
           collect (org-repeat-by-cron--make-typo start (format "%s is not a property; did you mean %s?" typed name) name value)))

(defun org-repeat-by-cron--misplaced (names)
  "Return a typo for each of NAMES that stands where Org does not read it."
  (save-excursion
    (let ((end (org-repeat-by-cron--to-drawer)))
      (when end (goto-char end) (forward-line))
      (if-let* ((typo (org-repeat-by-cron--stray-line names)))
          (list typo)
        (and (not end) (org-repeat-by-cron--unreadable-drawer names))))))

(defun org-repeat-by-cron--typos (drawer &rest traits)
  "Return the typos of the entry with DRAWER.
Look for our properties that have one of TRAITS, or for all of them."
  (let ((names (apply #'org-repeat-by-cron--names traits)))
    (nconc (org-repeat-by-cron--misspelt drawer names) (org-repeat-by-cron--misplaced names))))

(defun org-repeat-by-cron--doubled (drawer)
  "Return a typo for each of our properties that is in DRAWER twice."
  (cl-loop for ((name) . later) on drawer
           for again = (assoc-string name later t)
           when (and again (org-repeat-by-cron--key-of name))
           collect (org-repeat-by-cron--make-typo (nth 2 again) (format "%s is given twice, and only the first counts" name))))

(defun org-repeat-by-cron--drawer-warnings (drawer)
  "Return all the typos of an entry that has DRAWER and a rule."
  (nconc (org-repeat-by-cron--typos drawer) (org-repeat-by-cron--doubled drawer)))

(provide 'org-repeat-by-cron-typos)
;;; org-repeat-by-cron-typos.el ends here
