;;; org-repeat-by-cron-properties.el --- The names of our properties  -*- lexical-binding: t; -*-

;;; Commentary:

;; The program knows a property by its key, such as `:cron'.  Only Lisp
;; knows the names, since a user can change some of them.

;;; Code:

(require 'cl-lib)
(require 'seq)
(require 'org-repeat-by-cron-options)

(defun org-repeat-by-cron--table ()
  "Return a row (KEY NAMES . TRAITS) for each of our properties.
A second name is that of org-reschedule-by-rule.  The trait `rule'
says that it may hold a rule, `limit' that it makes a rule of Org's
own repeater, and `date' that it is written with a day name."
  `((:cron (,org-repeat-by-cron-cron-prop "RESCHEDULE_CRON") rule)
    (:dayAnd (,org-repeat-by-cron-day-and-prop))
    (:deadlineRule (,org-repeat-by-cron-deadline-prop "RESCHEDULE_DEADLINE") rule)
    (:interval ("REPEAT_INTERVAL" "RESCHEDULE_INTERVAL") rule)
    (:start ("REPEAT_START") date)
    (:until ("REPEAT_UNTIL") limit date)
    (:skip ("REPEAT_SKIP") limit)
    (:shift ("REPEAT_SHIFT") limit)
    (:lead ("REPEAT_LEAD") limit)
    (:except ("REPEAT_EXCEPT") limit)
    (:also ("REPEAT_ALSO") limit)
    (:zone ("REPEAT_TZ"))
    (:catchUp ("REPEAT_CATCH_UP"))
    (:anchor (,org-repeat-by-cron-anchor-prop "RESCHEDULE_ANCHOR") date)
    (:deadlineAnchor (,org-repeat-by-cron-deadline-anchor-prop) date)
    (:count ("REPEAT_COUNT") limit)
    (:endedOn ("REPEAT_ENDED") date)))

(defun org-repeat-by-cron--names (&rest traits)
  "Return the names of our properties that have one of TRAITS, or of all."
  (cl-loop for (_ names . own) in (org-repeat-by-cron--table)
           when (or (not traits) (seq-intersection traits own)) append names))

(defun org-repeat-by-cron--key-of (name)
  "Return the key of our property NAME, or nil if it is none of ours."
  (cl-loop for (key names) in (org-repeat-by-cron--table)
           when (assoc-string name names t) return key))

(defun org-repeat-by-cron--property-regexp ()
  "Return a regexp for the start of a line with one of our properties."
  (concat "^[ \t]*:" (regexp-opt (org-repeat-by-cron--names)) "\\+?:"))

(defun org-repeat-by-cron--has-p (entry trait)
  "Return non-nil if ENTRY has a property with TRAIT."
  (cl-loop for (key _ . traits) in (org-repeat-by-cron--table)
           thereis (and (memq trait traits) (plist-get entry key))))

(provide 'org-repeat-by-cron-properties)
;;; org-repeat-by-cron-properties.el ends here
